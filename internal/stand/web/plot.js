import { h, svg } from "./dom.js";

/**
 * Lines over a shared axis, the last of them in front. It returns nothing when there is nothing to draw.
 * @param {string} title @param {{x: number, y: number, label: string}[][]} lines
 */
export function plot(title, lines) {
  const points = lines.flat().sort((a, b) => a.x - b.x), first = points[0], last = points.at(-1);
  if (!last || last.x === first.x) return null;
  const values = points.map((point) => point.y), low = Math.floor(Math.min(...values) - 1), high = Math.ceil(Math.max(...values));
  /** @param {{x: number, y: number}} point */
  const place = (point) => `${30 + 284 * (point.x - first.x) / (last.x - first.x)},${8 + 70 * (high - point.y) / (high - low)}`;
  return h("figure", { class: "plot" }, h("figcaption", {}, title),
    svg("svg", { viewBox: "0 0 320 96", role: "img", "aria-label": `${title}: between ${low} and ${high}` },
      svg("path", { d: "M30 8H314M30 43H314M30 78H314" }),
      ...lines.map((line, i) => svg("polyline", { class: i === lines.length - 1 ? "front" : "", points: line.map(place).join(" ") })),
      svg("text", { x: 25, y: 12, "text-anchor": "end" }, `${high}`), svg("text", { x: 25, y: 81, "text-anchor": "end" }, `${low}`),
      svg("text", { x: 30, y: 93 }, first.label), svg("text", { x: 314, y: 93, "text-anchor": "end" }, last.label)));
}
