import { h, iconButton } from "./dom.js";
import { line, menu, optionsOf, slider, toggle } from "./fields.js";

/** @typedef {(edit: (choices: Choices) => void) => unknown} Change */

const modes = {
  follow: "Follow: play on a little if I stop", practice: "Practise: stop when I stop", perform: "Perform: keep going",
  wait: "Wait for each right note", steady: "Steady tempo",
};
const starts = { intro: "With the introduction", solo: "On my first note", count: "With a count-in" };
const clicks = { auto: "To suit the instrument", drums: "Wood block", piano: "Top notes of the piano" };
const pedals = { "": "None", soft: "Left pedal", middle: "Middle pedal", A0: "Lowest key", C8: "Highest key" };
const shortcuts = {
  Space: "Play or pause", Esc: "Stop", B: "Back two bars", Home: "From the top", "[ ]": "Start a bar earlier or later",
  "← → PgUp PgDn": "Turn the page", "+ −": "Zoom", V: "Solo part or full score", M: "Metronome", L: "End the loop", S: "Set-up",
};

/** @param {number} value */
const percent = (value) => value ? `${Math.round(100 * value)} %` : "off";

/** @param {Piece} piece @param {Devices} devices @param {Change} change */
function players(piece, devices, change) {
  const { players, out, settings } = piece.choices, several = players.length > 1;
  const inputs = [
    { value: "midi:", label: "My MIDI keyboard" }, { value: "mic:default", label: "My microphone" },
    ...devices.inputs.map((name) => ({ value: `midi:${name}`, label: name })),
    ...devices.microphones.map((name) => ({ value: `mic:${name}`, label: `Microphone: ${name}` })),
    { value: "midi:virtual", label: "Another program (virtual port)" }, ...several ? [{ value: "absent", label: "Absent today" }] : [],
  ];
  const outputs = [
    ...optionsOf({ "": "My keyboard, or the speakers", speakers: "The computer’s speakers" }),
    ...devices.outputs.map((name) => ({ value: name, label: name })), { value: "virtual", label: "Another program (virtual port)" },
  ];
  const free = piece.solos.find((solo) => solo.value !== "all" && !players.some((player) => player.solo === solo.value));
  const channels = optionsOf({ "": "All", ...Object.fromEntries(Array.from({ length: 16 }, (_, i) => [`@${i + 1}`, `${i + 1}`])) });
  return [
    ...players.map((player, i) => {
      const [, input, channel = ""] = player.input.match(/^(.*?)(@\d+)?$/s) ?? [], who = several ? `Player ${i + 1}` : "Your";
      return h("div", { class: "player" },
        menu(`${who} part`, piece.solos, player.solo, (solo) => change((c) => { c.players[i].solo = solo; })),
        menu(`${who} input`, inputs, input, (chosen) => change((c) => { c.players[i].input = chosen; })),
        several && input !== "absent" && menu(`${who} channel`, channels, channel, (chosen) => change((c) => { c.players[i].input = input + chosen; })),
        h("meter", { class: "level", "aria-label": `${who} level` }),
        i > 0 && h("button", { onclick: () => change((c) => { c.players.splice(i, 1); c.settings.leader = 0; }) }, "Remove this player"));
    }),
    h("p", { class: "heard", "aria-live": "polite" }),
    menu("Accompaniment sounds on", outputs, out, (chosen) => change((c) => { c.out = chosen; })),
    several && menu("Leader", [{ value: "0", label: "Nobody" }, ...players.map((_, i) => ({ value: `${i + 1}`, label: `Player ${i + 1}` }))],
      `${settings.leader}`, (leader) => change((c) => { c.settings.leader = Number(leader); })),
    several && toggle("Play the part of anyone absent", settings.cover, (cover) => change((c) => { c.settings.cover = cover; })),
    free && h("button", { onclick: () => change((c) => { c.players.push({ solo: free.value, input: "absent" }); }) }, "Add a player"),
  ];
}

/**
 * The contents of the set-up panel.
 * @param {Piece} piece @param {Devices} devices @param {Change} change @param {() => void} close
 */
export function setupPanel(piece, devices, change, close) {
  const s = piece.choices.settings, mute = s.mute ?? [];
  /** @template {keyof Settings} K @param {K} name @returns {(value: Settings[K]) => unknown} */
  const set = (name) => (value) => change((c) => { c.settings[name] = value; });
  /** @param {string} title @param {import("./dom.js").Child[]} fields */
  const section = (title, ...fields) => h("section", {}, h("h3", {}, title), ...fields);
  const others = piece.parts.filter((part) => !piece.choices.players.some((player) => player.solo === part.value));
  return [
    h("header", {}, h("h2", {}, "Set-up"), iconButton("close", "Close the set-up", close)),
    section("Who plays", ...players(piece, devices, change)),
    section("How it follows",
      menu("Mode", optionsOf(modes), s.mode, set("mode")), menu("Start", optionsOf(starts), s.start, set("start")),
      slider("Follow or lead", [0, 1, 0.1], s.lead, (v) => v === 0 ? "follows you" : v === 1 ? "leads" : `leads ${percent(v)}`, set("lead")),
      slider("Tempo", [Math.max(10, Math.round(piece.bpm / 3)), Math.min(400, 2 * piece.bpm), 1], s.tempo || piece.bpm,
        (v) => `♩ = ${v}${v === piece.bpm ? ", as marked" : ""}`, (v) => set("tempo")(v === piece.bpm ? 0 : v)),
      slider("Transpose", [-12, 12, 1], s.transpose, (v) => v ? `${v > 0 ? "+" : "−"}${Math.abs(v)} semitones` : "as written", set("transpose"))),
    section("Sound",
      slider("Accompaniment", [0, 2, 0.05], s.balance, percent, set("balance")),
      ...others.map((part) => h("div", { class: "part" },
        slider(part.label, [0, 2, 0.1], s.level?.[part.value] ?? 1, percent, (v) => set("level")({ ...s.level, [part.value]: v })),
        toggle(`Mute ${part.label}`, mute.includes(part.value), (on) => set("mute")(on ? [...mute, part.value] : mute.filter((v) => v !== part.value))))),
      slider("Guide of my line", [0, 1, 0.1], s.guide, percent, set("guide")), toggle("Metronome", s.metronome, set("metronome")),
      menu("Click sound", optionsOf(clicks), s.click ?? "auto", set("click"))),
    section("Practice",
      line("Loop these bars", "5-12, or drag over the score", s.loop, set("loop")),
      slider("Faster each time", [0, 10, 1], s.faster, (v) => percent(v / 100), set("faster")),
      menu("Start and pause with", optionsOf(pedals), s["start-key"], set("start-key")),
      menu("Go back with", optionsOf(pedals), s["back-key"], set("back-key"))),
    h("details", {}, h("summary", {}, "Keys and page-turner pedals"),
      h("dl", {}, ...Object.entries(shortcuts).flatMap(([key, what]) => [h("dt", {}, key), h("dd", {}, what)]))),
  ];
}
