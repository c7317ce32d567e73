import { call, send } from "./api.js";
import { attempt, h, iconButton } from "./dom.js";

/** The list of passages to join, and the buttons that propose and export them. */
export class Splicer {
  /** @param {string} path of the piece @param {Take[]} takes @param {() => number[]} usable indices of the takes to propose from */
  constructor(path, takes, usable) {
    this.path = `${path}/splice`;
    this.takes = takes;
    /** Passages count takes from 1. @type {Passage[]} */
    this.passages = [];
    this.list = h("ol", { class: "passages" });
    this.exporter = h("button", { id: "export", class: "primary", disabled: true, onclick: () => attempt(() => this.export()) }, "Export");
    this.element = h("section", {}, h("h3", {}, "Splice"),
      h("p", { class: "hint" }, "Drag over bars to use them from the take you are hearing."), this.list,
      h("div", { class: "row" }, h("button", { id: "propose", onclick: () => attempt(() => this.propose(usable())) }, "Propose the cleanest"),
        h("button", { onclick: () => this.add({ from: "1", to: "1", take: takes.length }) }, "Add bars"), this.exporter));
  }

  /** @param {Passage} passage */
  add(passage) {
    this.passages.push(passage);
    this.passages.sort((a, b) => parseInt(a.from) - parseInt(b.from));
    this.draw();
  }

  draw() {
    this.exporter.disabled = this.passages.length === 0;
    this.list.replaceChildren(...this.passages.map((passage) => {
      /** @param {"from" | "to"} end */
      const bar = (end) => {
        const input = h("input", { type: "text", inputmode: "numeric", value: passage[end], "aria-label": `${end} bar`, onchange: () => { passage[end] = input.value.trim(); } });
        return input;
      };
      const take = h("select", { "aria-label": "take", onchange: () => { passage.take = take.selectedIndex + 1; } },
        ...this.takes.map((_, i) => h("option", { selected: i + 1 === passage.take }, `Take ${i + 1}`)));
      return h("li", {}, bar("from"), "–", bar("to"), take, iconButton("close", "Remove this passage", () => {
        this.passages = this.passages.filter((other) => other !== passage);
        this.draw();
      }));
    }));
  }

  /** @param {number[]} indices */
  async propose(indices) {
    /** @type {Passage[]} */
    const picks = await call("POST", this.path, { takes: indices.map((i) => this.takes[i].name) });
    this.passages = picks.map((pick) => ({ ...pick, take: indices[pick.take - 1] + 1 }));
    this.draw();
  }

  async export() {
    // Takes that no passage uses are left blank, so that the numbers in any message stay right.
    const takes = this.takes.map((take, i) => this.passages.some((passage) => passage.take === i + 1) ? take.name : "");
    const response = await send("POST", this.path, { takes, picks: this.passages });
    const href = URL.createObjectURL(await response.blob());
    h("a", { href, download: response.headers.get("Content-Disposition")?.match(/filename="?([^"]+)/)?.[1] ?? "splice" }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  }
}
