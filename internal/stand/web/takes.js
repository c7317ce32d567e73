import { call, upload } from "./api.js";
import { attempt, fileButton, h, icon, iconButton, notify, setText } from "./dom.js";
import { plot } from "./plot.js";
import { Sheet } from "./sheet.js";
import { Splicer } from "./splicer.js";
import { placeAt, timeAt } from "./timing.js";

/** How many of the latest takes are analysed unasked, for the progress plot and proposals. */
const recentTakes = 12;

/** @param {string} id @param {string} [name] of the take to open @returns {Promise<View>} */
export async function takesView(id, name) {
  const [piece, takes] = await Promise.all([call("GET", `pieces/${id}`), call("GET", `pieces/${id}/takes`)]);
  const view = new Takes(piece, takes);
  view.load(name);
  return view;
}

/** The view in which takes are reviewed, compared and joined. */
class Takes {
  /** @param {Piece} piece @param {Take[]} takes */
  constructor(piece, takes) {
    document.title = `${piece.title}: takes`;
    this.piece = piece;
    this.takes = takes;
    this.path = `pieces/${piece.id}`;
    /** @type {Analysis[]} */
    this.analyses = [];
    this.current = -1;
    this.frame = 0;
    this.closed = false;
    this.audio = h("audio", { controls: true, preload: "metadata", onplay: () => this.follow(), onseeked: () => this.follow(),
      onerror: () => notify("error", "This take could not be played back. Check that the accompanist is running and the disk is not full.") });
    this.splicer = new Splicer(this.path, takes, () => this.comparable());
    this.sheet = new Sheet(piece, {
      tap: (bar) => this.hearAt(bar, 0, true),
      drag: (first, last) => this.current >= 0 && this.splicer.add({ from: first.number, to: last.number, take: this.current + 1 }),
    });
    this.rows = takes.map((take, i) => h("button", { class: "take", onclick: () => this.choose(i) },
      h("strong", {}, `Take ${i + 1}`), h("span", {}, new Date(take.played).toLocaleString([], { dateStyle: "medium", timeStyle: "short" })), h("b"), h("div", { class: "strip" })));
    this.report = h("section", { id: "report" });
    this.progress = h("div");
    const roll = iconButton("staves", "Piano roll", () => {
      this.sheet.asRoll = !this.sheet.asRoll;
      roll.ariaPressed = `${this.sheet.asRoll}`;
      this.sheet.draw();
    }, { "aria-pressed": "false" });
    this.element = h("main", { class: "screen takes" },
      h("header", { class: "top" }, h("a", { class: "plain", href: `#piece/${piece.id}`, "aria-label": "Back to the stand" }, icon("home")),
        h("h1", {}, piece.title, h("small", {}, "Takes")), piece.engraved && roll),
      h("div", { class: "middle" }, this.sheet.element, h("aside", { class: "review" },
        h("section", {}, takes.length === 0 && h("p", { class: "hint" }, "No takes yet. Each time you play, one is saved here."),
          h("div", { class: "list" }, ...this.rows.toReversed()), fileButton("Add a recording", "audio/*,.mid,.midi", (files) => this.add(files))),
        this.report, this.progress, takes.length > 0 && this.splicer.element)),
      takes.length > 0 && h("footer", {}, this.audio));
  }

  close() {
    this.closed = true;
    this.audio.pause();
    this.sheet.close();
  }

  /** @param {string} [name] */
  async load(name) {
    const wanted = this.takes.findIndex((take) => take.name === name);
    if (this.takes.length > 0) await this.choose(wanted < 0 ? this.takes.length - 1 : wanted);
    for (let i = this.takes.length - 1; i >= Math.max(0, this.takes.length - recentTakes) && !this.closed; i--) await this.analyse(i).catch(() => undefined);
    const accuracy = this.analyses.flatMap((analysis, i) => [{ x: i, y: analysis.report.accuracy, label: `take ${i + 1}` }]);
    this.progress.replaceChildren(plot("Progress: % of notes right", [accuracy]) ?? "");
    if (this.analyses[this.current]) this.showReport(this.current);
  }

  /** @param {File[]} files */
  add(files) {
    return attempt(async () => {
      let name = "";
      for (const file of files) ({ name } = await upload(`${this.path}/takes`, file, 1024));
      location.hash = `takes/${this.piece.id}/${name}`;
    });
  }

  /** @param {number} i */
  url(i) { return `${this.path}/takes/${encodeURIComponent(this.takes[i].name)}`; }

  /** The analysed takes of the same part and kind as the present one. */
  comparable() {
    /** @param {Take} take */
    const kind = (take) => `${take.solo} ${/\.midi?$/.test(take.name)}`;
    return this.analyses.flatMap((_, i) => kind(this.takes[i]) === kind(this.takes[this.current]) ? [i] : []);
  }

  /** Fills in a take's row, with a strip of its bars: side by side they show where each take is clean. @param {number} i */
  async analyse(i) {
    const analysis = this.analyses[i] ?? await call("GET", `${this.url(i)}/report`), { report } = this.analyses[i] = analysis;
    const played = new Set(report.bars.map((bar) => bar.written)), slipped = new Set(report.slips.map((slip) => slip.written));
    setText(this.rows[i].children[2], `${Math.floor(report.accuracy)} %`);
    this.rows[i].children[3].replaceChildren(...[...this.sheet.geometry.lengths.keys()].sort((a, b) => a - b)
      .map((written) => h("i", { class: slipped.has(written) ? "slipped" : played.has(written) ? "clean" : "" })));
  }

  /** Changes take without losing the place. @param {number} i */
  choose(i) {
    return attempt(async () => {
      await this.analyse(i);
      const old = this.analyses[this.current], playing = !this.audio.paused;
      const place = old && this.audio.currentTime > 0 ? placeAt(old, this.piece.bars, this.audio.currentTime) : undefined;
      this.current = i;
      this.rows.forEach((row, k) => { row.ariaPressed = `${k === i}`; });
      this.audio.src = `/api/${this.url(i)}/wav`;
      this.sheet.mark(this.analyses[i].report.slips);
      this.showReport(i);
      if (place) this.hearAt(place.bar, place.offset, playing);
    });
  }

  /** @param {number} i */
  showReport(i) {
    const { summary, warning, report } = this.analyses[i], shown = [...this.comparable().filter((k) => k !== i).slice(-3), i];
    /** @param {(bar: BarReport) => number | undefined} value */
    const lines = (value) => shown.map((k) => this.analyses[k].report.bars.flatMap((bar) => {
      const y = value(bar);
      return y === undefined ? [] : [{ x: bar.written, y, label: `bar ${bar.bar}` }];
    }));
    this.report.replaceChildren(h("div", {}, h("h3", {}, `Take ${i + 1}`), h("p", {}, summary), warning && h("p", { class: "hint" }, warning),
      h("div", { class: "row" }, ...report.practise.map((bar) => h("a", { class: "chip", href: `#piece/${this.piece.id}/${encodeURIComponent(bar)}` }, `Practise bar ${bar}`))),
      h("p", { class: "hint" }, "On the score: × wrong, – missed, + extra. Tap a bar to hear it."),
      plot("Tempo", lines((bar) => bar.bpm || undefined)), plot("Dynamics", lines((bar) => bar.velocity || undefined)), plot("Intonation, in cents", lines((bar) => bar.cents)),
      h("div", { class: "row" }, ...["MIDI", "WAV"].map((kind) => h("a", { class: "button", href: `/api/${this.url(i)}/${kind.toLowerCase()}`, download: true }, `Download ${kind}`)))));
  }

  /** @param {Bar} bar @param {number} offset @param {boolean} play */
  hearAt(bar, offset, play) {
    const analysis = this.analyses[this.current], time = analysis && timeAt(analysis, this.piece.bars, bar, offset);
    notify("error", analysis && time === undefined ? `This take does not have bar ${bar.number}; choose another take` : "");
    if (time === undefined) return;
    this.audio.currentTime = time;
    this.sheet.place(bar.written, offset);
    if (play) this.audio.play().catch(() => undefined);
  }

  follow() {
    cancelAnimationFrame(this.frame);
    const place = placeAt(this.analyses[this.current], this.piece.bars, this.audio.currentTime);
    if (place) this.sheet.place(place.bar.written, place.offset);
    if (!this.audio.paused) this.frame = requestAnimationFrame(() => this.follow());
  }

  /** @param {KeyboardEvent} event */
  key(event) {
    const step = { "[": -1, "]": 1 }[event.key], take = Number(event.key) - 1;
    if (event.target === this.audio || this.current < 0) return false;
    if (event.key === " " && this.audio.paused) this.audio.play().catch(() => undefined);
    else if (event.key === " ") this.audio.pause();
    else if (step) this.hearAt(this.sheet.bar((this.sheet.at?.[0] ?? 0) + step), 0, !this.audio.paused);
    else if (this.takes[take]) this.choose(take);
    else return this.sheet.turnFor(event);
    return true;
  }
}
