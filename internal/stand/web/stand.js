import { call } from "./api.js";
import { stayAwake } from "./awake.js";
import { attempt, h, icon, iconButton, notify, setText } from "./dom.js";
import { offerToReplace } from "./earlier.js";
import { Readout } from "./readout.js";
import { setupPanel } from "./setup.js";
import { Sheet } from "./sheet.js";

/** @param {string} id @param {string} [from] a bar to start at @returns {Promise<View>} */
export async function standView(id, from) {
  const stand = new Stand(await call("GET", `pieces/${id}`));
  stand.begin(from);
  return stand;
}

/** Only what differs is sent, so that another page's changes are kept. @param {any} old @param {any} edited @returns {any} */
function changes(old, edited) {
  if (!old || typeof edited !== "object" || Array.isArray(edited)) return edited;
  const changed = Object.entries(edited).filter(([name, value]) => JSON.stringify(value) !== JSON.stringify(old[name]));
  return Object.fromEntries(changed.map(([name, value]) => [name, changes(old[name], value)]));
}

/** The view in which a piece is played. */
class Stand {
  /** @param {Piece} piece */
  constructor(piece) {
    this.piece = piece;
    this.path = `pieces/${piece.id}`;
    this.from = piece.bars[0];
    /** @type {Devices} */
    this.devices = { inputs: [], outputs: [], microphones: [], problems: [] };
    /** @type {News | undefined} */
    this.news = undefined;
    /** Requests go one after another, so that they arrive in the order made. @type {Promise<unknown>} */
    this.queue = Promise.resolve();
    this.sheet = new Sheet(piece, { tap: (bar) => this.goTo(bar), drag: (first, last) => this.loop(`${first.number}-${last.number}`) });
    this.readout = new Readout();
    this.panel = h("aside", { class: "setup", hidden: true, "aria-label": "Set-up" });
    this.playButton = iconButton("play", "Play", () => this.toggle(), { id: "play", class: "primary" });
    this.stopButton = iconButton("stop", "Stop", () => this.command("stop"), { id: "stop" });
    this.loopButton = h("button", { class: "chip", hidden: true, title: "End the loop", onclick: () => this.loop("") });
    this.viewButton = iconButton("staves", "My part only", () => this.toggleView(), { "aria-pressed": "false" });
    this.element = h("main", { class: "screen" },
      h("header", { class: "top" },
        h("a", { class: "plain", href: "#library", "aria-label": "Library" }, icon("home")),
        h("h1", {}, piece.title, h("small", {}, piece.composer)), this.loopButton,
        iconButton("minus", "Smaller", () => this.sheet.zoomBy(1 / 1.15)), iconButton("plus", "Larger", () => this.sheet.zoomBy(1.15)), this.viewButton,
        h("a", { class: "plain", href: `#takes/${piece.id}`, "aria-label": "Takes" }, icon("takes"), h("span", {}, "Takes")),
        h("button", { class: "plain", id: "setup", "aria-label": "Set-up", onclick: () => this.showSetup(this.panel.hidden) }, icon("setup"), h("span", {}, "Set-up"))),
      h("div", { class: "middle" }, this.sheet.element, this.panel),
      h("footer", {}, h("div", { class: "transport" }, iconButton("back", "Back two bars", () => this.back()), this.playButton, this.stopButton), this.readout.element));
    this.letSleep = stayAwake();
    this.poller = setInterval(() => this.panel.hidden || this.findDevices(), 2500);
  }

  /** @param {string} [from] */
  begin(from) {
    document.title = this.piece.title;
    notify("choices", this.piece.notice);
    offerToReplace(this.piece, () => this.reload(true));
    this.from = this.piece.bars.find((bar) => bar.number === from) ?? this.from;
    this.showChoices();
    this.showIdle();
    if (!localStorage[`seen-${this.piece.id}`]) this.showSetup(true);
    localStorage[`seen-${this.piece.id}`] = "yes";
  }

  close() {
    notify("earlier");
    this.letSleep();
    this.sheet.close();
    clearInterval(this.poller);
    if (this.checking) this.command("stop");
  }

  get playing() { return this.news?.piece === this.piece.id && !this.news.checking; }
  get checking() { return this.news?.piece === this.piece.id && this.news.checking; }

  /** @param {() => Promise<unknown>} action */
  ask(action) { return this.queue = this.queue.then(() => attempt(action)); }

  /** @param {string} name @param {string} [bar] */
  command(name, bar) { return this.ask(() => call("POST", "command", { do: name, bar })); }

  toggle() {
    if (this.playing) return this.command("toggle");
    notify("take");
    return this.ask(async () => {
      await call("POST", `${this.path}/play`, { from: this.from.number });
      if (innerWidth < 900) this.panel.hidden = true;
    });
  }

  back() { return this.playing ? this.command("back") : this.step(-2); }

  /** @param {number} bars */
  step(bars) { this.goTo(this.sheet.bar(Math.max(0, Math.min((this.sheet.at?.[0] ?? 0) + bars, this.sheet.geometry.lengths.size - 1)))); }

  /** @param {Bar} bar */
  goTo(bar) {
    const range = this.sheet.range;
    this.from = bar;
    if (range && (bar.written < range[0] || bar.written > range[1])) this.loop("");
    if (this.playing) this.command("goto", bar.number); else this.showIdle();
  }

  /** @param {string} bars */
  loop(bars) { this.change((choices) => { choices.settings.loop = bars; }); }

  toggleView() {
    this.sheet.soloOnly = !this.sheet.soloOnly;
    this.viewButton.setAttribute("aria-pressed", `${this.sheet.soloOnly}`);
    this.sheet.draw();
  }

  /** @type {import("./setup.js").Change} */
  change(edit) {
    return this.ask(async () => {
      const choices = structuredClone(this.piece.choices);
      edit(choices);
      try {
        await call("PATCH", `${this.path}/choices`, changes(this.piece.choices, choices));
      } finally {
        await this.reload(true);
      }
    });
  }

  async reload(always = false) {
    /** @type {Piece} */
    const { choices } = await call("GET", this.path);
    const old = this.piece.choices;
    if (!always && JSON.stringify(choices) === JSON.stringify(old)) return;
    this.piece.choices = choices;
    const moved = JSON.stringify(choices.players) !== JSON.stringify(old.players);
    if (moved && (this.sheet.soloOnly || this.sheet.asRoll)) this.sheet.draw();
    this.showChoices();
    if (!this.playing) this.showIdle();
    if (!this.panel.hidden && !this.news?.piece) this.check();
  }

  showChoices() {
    const focused = this.panel.contains(document.activeElement) && document.activeElement?.getAttribute("name"), scrolled = this.panel.scrollTop;
    this.panel.replaceChildren(...setupPanel(this.piece, this.devices, (edit) => this.change(edit), () => this.showSetup(false)));
    this.panel.scrollTop = scrolled;
    if (focused) /** @type {HTMLElement | null} */ (this.panel.querySelector(`[name="${CSS.escape(focused)}"]`))?.focus();
    const { loop } = this.piece.choices.settings, ends = loop.split(/[-–]/).map((number) => this.piece.bars.find((bar) => bar.number === number.trim()));
    const first = ends[0], last = ends.at(-1);
    this.sheet.select(first && last ? [first.written, last.written] : null);
    this.from = first ?? this.from;
    this.loopButton.hidden = !loop;
    this.loopButton.replaceChildren(`Loop ${loop}`, icon("close"));
    if (this.news) this.hear(this.news);
  }

  /** @param {boolean} open */
  async showSetup(open) {
    this.panel.hidden = !open;
    if (!open) return this.checking && this.command("stop");
    if (!await this.findDevices()) this.check();
  }

  /** Reports whether they have changed. */
  async findDevices() {
    const devices = await call("GET", "devices").catch(() => this.devices);
    if (JSON.stringify(devices) === JSON.stringify(this.devices)) return false;
    this.devices = devices;
    this.showChoices();
    this.check();
    return true;
  }

  /** Opens the inputs without playing, to show that the player is heard. */
  check() {
    this.queue = this.queue.then(async () => {
      if (this.playing || this.panel.hidden) return;
      await call("POST", `${this.path}/play`, { check: true }).catch((error) => this.sayHeard(`Not connected: ${error.message}.`, "problem"));
    });
  }

  /** @param {string} text @param {string} kind */
  sayHeard(text, kind) {
    const heard = /** @type {HTMLElement} */ (this.panel.querySelector(".heard"));
    setText(heard, text);
    heard.dataset.kind = kind;
  }

  showIdle() {
    this.readout.show({ state: "ready", bar: this.from.number, beat: 1, bpm: this.piece.choices.settings.tempo || this.piece.bpm });
    this.sheet.place(this.from.written, 0);
  }

  /** @param {News} news */
  hear(news) {
    const before = this.news, wasPlaying = this.playing;
    this.news = news;
    if (before && news.revision !== before.revision) this.queue = this.queue.then(() => this.reload().catch(() => undefined));
    if (news.now && this.playing) {
      this.readout.show(news.now);
      this.sheet.place(news.now.written, news.now.offset);
    } else if (wasPlaying) {
      this.showIdle();
    }
    const label = this.playing && news.now?.state !== "paused" ? "Pause" : "Play";
    if (this.playButton.title !== label) {
      Object.assign(this.playButton, { title: label, ariaLabel: label });
      this.playButton.replaceChildren(icon(label === "Play" ? "play" : "pause"));
    }
    this.stopButton.disabled = !this.playing;
    if (news.now && news.piece === this.piece.id && !this.panel.hidden) this.showLevels(news.now, news.route);
    if (before && news.ended?.piece === this.piece.id && JSON.stringify(news.ended) !== JSON.stringify(before.ended)) {
      notify("ended", news.ended.problem);
      if (news.ended.take && !this.playing) notify("take", "Your take is saved", h("a", { href: `#takes/${this.piece.id}/${news.ended.take}` }, "See how it went"));
    }
  }

  /** @param {Snapshot} now @param {string} route */
  showLevels(now, route) {
    // The engine counts keyboards first, then microphones.
    const kinds = this.piece.choices.players.map((player) => player.input.slice(0, 3));
    const order = ["mid", "mic"].flatMap((kind) => kinds.flatMap((each, i) => each === kind ? [i] : []));
    const meters = this.panel.querySelectorAll("meter");
    order.forEach((player, i) => { meters[player].value = now.levels[i] ?? 0; });
    const heard = now.notes > 0 || now.levels.some((level) => level > 0.35);
    const lost = now.overruns > 0 ? ` Sound was lost ${now.overruns} times; close other programs.` : "";
    if (heard || !this.panel.querySelector(".heard[data-kind=good]")) {
      this.sayHeard(`${heard ? "It hears you" : "Play a note to check"}: ${route}.${lost}`, heard ? "good" : "");
    }
  }

  /** @param {KeyboardEvent} event */
  key(event) {
    const action = {
      " ": () => this.toggle(), Enter: () => this.toggle(), Escape: () => this.playing ? this.command("stop") : this.showSetup(false),
      b: () => this.back(), Home: () => this.goTo(this.piece.bars[0]), "[": () => this.step(-1), "]": () => this.step(1),
      "+": () => this.sheet.zoomBy(1.15), "=": () => this.sheet.zoomBy(1.15), "-": () => this.sheet.zoomBy(1 / 1.15),
      v: () => this.toggleView(), l: () => this.loop(""), s: () => this.showSetup(this.panel.hidden),
      m: () => this.change((choices) => { choices.settings.metronome = !choices.settings.metronome; }),
    }[event.key.length === 1 ? event.key.toLowerCase() : event.key];
    if (!event.repeat) action?.();
    return Boolean(action) || this.sheet.turnFor(event);
  }
}
