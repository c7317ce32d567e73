import { call, send } from "./api.js";
import { attempt, h, notify } from "./dom.js";
import { engrave } from "./engraver.js";
import { Geometry } from "./geometry.js";
import { pianoRoll } from "./roll.js";

/** A long score's opening is engraved first, so that there is something to read at once. */
const openingBars = 24;

/** A score on the page, engraved or as a roll, with a cursor, a range of bars and marks. */
export class Sheet {
  /**
   * @param {Piece} piece
   * @param {{tap: (bar: Bar) => void, drag: (first: Bar, last: Bar) => void}} on
   */
  constructor(piece, on) {
    this.piece = piece;
    this.on = on;
    this.zoom = Number(localStorage.zoom) || 1;
    this.soloOnly = false;
    this.asRoll = !piece.engraved;
    this.pages = h("div", { class: "pages" }, h("p", { class: "empty" }, "Engraving…"));
    this.cursor = h("div", { class: "cursor", hidden: true });
    this.shade = h("div", { class: "shade", hidden: true });
    this.overlay = h("div");
    this.paper = h("div", { class: "paper" }, this.shade, this.cursor, this.overlay, this.pages);
    this.element = h("div", { class: "sheet", role: "region", "aria-label": "Score", tabindex: 0 }, this.paper);
    this.geometry = new Geometry(this.paper, piece.bars);
    /** @type {[number, number] | null} */
    this.at = null;
    /** @type {[number, number] | null} */
    this.range = null;
    /** @type {Slip[]} */
    this.slips = [];
    this.width = this.drawing = this.timer = 0;
    this.row = -1;
    this.observer = new ResizeObserver(() => this.resized());
    this.observer.observe(this.paper);
    this.listenToPointer();
  }

  close() {
    this.observer.disconnect();
    clearTimeout(this.timer);
    this.drawing++;
  }

  resized() {
    this.refresh();
    if (Math.abs(this.paper.clientWidth - this.width) <= this.width / 10) return;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.draw(), this.width ? 250 : 0);
    this.width = this.paper.clientWidth;
  }

  /** @param {number} factor */
  zoomBy(factor) {
    localStorage.zoom = this.zoom = Math.min(2.5, Math.max(0.5, this.zoom * factor));
    this.draw();
  }

  async draw() {
    const drawing = ++this.drawing, path = `pieces/${this.piece.id}`;
    this.element.setAttribute("aria-busy", "true");
    try {
      if (this.asRoll) {
        /** @type {RollNote[]} */
        const notes = await call("GET", `${path}/roll`);
        if (drawing === this.drawing) this.pages.replaceChildren(...pianoRoll(this.piece.bars, notes.filter((note) => note[3] || !this.soloOnly), this.width, this.zoom));
      } else {
        const preview = !this.pages.querySelector("svg") && this.geometry.lengths.size > 2 * openingBars;
        for (const bars of preview ? [openingBars, 0] : [0]) {
          const xml = await (await send("GET", `${path}/score?view=${this.soloOnly ? "solo" : "full"}&bars=${bars}`)).text();
          if (drawing === this.drawing) await this.engravePages(xml, drawing);
        }
      }
    } catch (error) {
      if (this.asRoll) return attempt(() => Promise.reject(error));
      notify("score", /** @type {Error} */ (error).message);
      this.asRoll = true;
      this.draw();
    }
    if (drawing === this.drawing) this.element.setAttribute("aria-busy", "false");
    this.refresh();
  }

  /** @param {string} xml @param {number} drawing */
  engravePages(xml, drawing) {
    let count = 0;
    return engrave(xml, this.width, this.zoom, (page) => {
      if (drawing !== this.drawing) return;
      if (count++ === 0) this.pages.replaceChildren(page); else this.pages.append(page);
      if (count === 1) this.refresh();
    });
  }

  refresh() {
    this.geometry.forget();
    this.row = -1;
    if (this.at) this.place(...this.at);
    this.decorate();
  }

  /** Moves the cursor. A new line goes near the top, so that the next is always in view. @param {number} written @param {number} offset */
  place(written, offset) {
    this.at = [written, offset];
    const box = this.geometry.box(written);
    this.cursor.hidden = this.shade.hidden = !box;
    if (!box) return;
    this.cursor.dataset.written = String(written);
    cover(this.shade, box);
    Object.assign(this.cursor.style, { transform: `translate(${this.geometry.x(box, offset)}px, ${box.top - 14}px)`, height: `${box.height + 28}px` });
    if (Math.abs(box.top - this.row) < 4) return;
    const room = this.element.clientHeight, far = Math.abs(box.top - this.row) > room;
    const top = this.paper.offsetTop + box.top - Math.max(40, Math.min(room / 5, room - 2.6 * box.height));
    this.element.scrollTo({ top, behavior: far || matchMedia("(prefers-reduced-motion)").matches ? "instant" : "smooth" });
    this.row = box.top;
  }

  /** Turns the page for the keys that page-turner pedals send, and reports whether it did. @param {KeyboardEvent} event */
  turnFor(event) {
    const direction = { PageDown: 1, ArrowRight: 1, ArrowDown: 1, PageUp: -1, ArrowLeft: -1, ArrowUp: -1 }[event.key];
    if (direction) this.element.scrollBy({ top: direction * 0.8 * this.element.clientHeight, behavior: "smooth" });
    return Boolean(direction);
  }

  /** @param {[number, number] | null} range of bars on the page */
  select(range) {
    this.range = range;
    this.decorate();
  }

  /** @param {Slip[]} slips */
  mark(slips) {
    this.slips = slips;
    this.decorate();
  }

  decorate(range = this.range) {
    const marks = [];
    for (let written = range?.[0] ?? 0; range && written <= range[1]; written++) {
      const box = this.geometry.box(written);
      if (box) marks.push(cover(h("div", { class: "range" }), box));
    }
    for (const { kind, written, offset } of this.slips) {
      const box = this.geometry.box(written);
      if (!box) continue;
      const mark = h("span", { class: `slip ${kind}`, title: `${kind} note`, role: "img", "aria-label": `${kind} note` }, { wrong: "×", missed: "–" }[kind] ?? "+");
      Object.assign(mark.style, { left: `${this.geometry.x(box, offset)}px`, top: `${box.top - (kind === "extra" ? 44 : 28)}px` });
      marks.push(mark);
    }
    this.overlay.replaceChildren(...marks);
  }

  /** @param {number} written */
  bar(written) { return this.piece.bars.find((bar) => bar.written === written) ?? this.piece.bars[0]; }

  listenToPointer() {
    /** @type {[number, number] | null} */
    let dragged = null;
    /** @param {[number, number]} ends @returns {[number, number]} */
    const ordered = (ends) => [Math.min(...ends), Math.max(...ends)];
    this.paper.addEventListener("pointerdown", (event) => {
      const written = event.button === 0 ? this.geometry.barAt(event) : undefined;
      dragged = written === undefined ? null : [written, written];
      if (dragged && event.isTrusted) this.paper.setPointerCapture(event.pointerId);
    });
    this.paper.addEventListener("pointermove", (event) => {
      if (!dragged) return;
      dragged[1] = this.geometry.barAt(event) ?? dragged[1];
      if (dragged[0] !== dragged[1]) this.decorate(ordered(dragged));
    });
    this.paper.addEventListener("pointercancel", () => {
      dragged = null;
      this.decorate();
    });
    this.paper.addEventListener("pointerup", () => {
      if (!dragged) return;
      const [first, last] = ordered(dragged);
      dragged = null;
      this.decorate();
      if (first === last) this.on.tap(this.bar(first)); else this.on.drag(this.bar(first), this.bar(last));
    });
  }
}

/** @param {HTMLElement} element @param {import("./geometry.js").Box} box */
function cover(element, box) {
  Object.assign(element.style, { left: `${box.left}px`, top: `${box.top - 8}px`, width: `${box.right - box.left}px`, height: `${box.height + 16}px` });
  return element;
}
