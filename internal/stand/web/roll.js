import { svg } from "./dom.js";

const margin = 16, heading = 24;

/**
 * Draws a piano roll in rows, with its bars marked up as the engraver's are.
 * @param {Bar[]} played @param {RollNote[]} notes @param {number} width @param {number} zoom
 */
export function pianoRoll(played, notes, width, zoom) {
  const bars = [...new Map(played.toReversed().map((bar) => [bar.written, bar])).values()].sort((a, b) => a.written - b.written);
  const low = notes.reduce((least, note) => Math.min(least, note[2]), 127) - 2;
  const high = notes.reduce((most, note) => Math.max(most, note[2]), low) + 2;
  const step = zoom * Math.min(6, 190 / (high - low)), quarters = (width - 2 * margin) / (52 * zoom);
  /** @type {Bar[][]} */
  const rows = [];
  let filled = Infinity;
  for (const bar of bars) {
    if (filled + bar.length > quarters) {
      rows.push([]);
      filled = 0;
    }
    rows[rows.length - 1].push(bar);
    filled += bar.length;
  }
  const sorted = notes.toSorted((a, b) => a[0] - b[0]);
  return rows.map((row, index) => {
    const length = row.reduce((sum, bar) => sum + bar.length, 0), height = (high - low) * step;
    const scale = (width - 2 * margin) / (index === rows.length - 1 ? Math.max(length, quarters) : length);
    const page = svg("svg", { class: "roll", viewBox: `0 0 ${width} ${height + heading + 14}` });
    /** @param {number} pitch */
    const y = (pitch) => heading + (high - pitch) * step;
    const heads = svg("g");
    let x = margin;
    for (const bar of row) {
      const right = x + bar.length * scale;
      page.append(svg("g", { class: "measure", id: `bar-${bar.written}` },
        svg("g", { class: "staff" }, svg("path", { d: `M${x} ${heading}H${right}v${height}H${x}z` })),
        svg("text", { x: x + 3, y: heading - 6 }, bar.number)));
      for (let c = Math.ceil(low / 12) * 12; c < high; c += 12) page.append(svg("line", { x1: x, x2: right, y1: y(c), y2: y(c) }));
      for (let i = firstFrom(sorted, bar.at); i < sorted.length && sorted[i][0] < bar.at + bar.length - 1e-6; i++) {
        const [at, long, pitch, solo] = sorted[i], left = x + (at - bar.at) * scale, thick = Math.max(3, step);
        const wide = Math.max(2, Math.min(long * scale, width - margin - left) - 1);
        heads.append(svg("rect", { class: solo ? "solo" : "other", x: left, y: y(pitch) - thick / 2, width: wide, height: thick, rx: 1.5 }));
      }
      x = right;
    }
    page.append(heads);
    return page;
  });
}

/** @param {RollNote[]} sorted @param {number} quarter */
function firstFrom(sorted, quarter) {
  let low = 0;
  for (let high = sorted.length; low < high;) {
    const middle = (low + high) >> 1;
    if (sorted[middle][0] < quarter - 1e-6) low = middle + 1; else high = middle;
  }
  return low;
}
