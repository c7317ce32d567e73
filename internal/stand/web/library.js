import { call, upload } from "./api.js";
import { attempt, fileButton, h, iconButton } from "./dom.js";

function toggleTheme() {
  const root = document.documentElement;
  const dark = root.dataset.theme ? root.dataset.theme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  localStorage.theme = root.dataset.theme = dark ? "light" : "dark";
}

/** @param {Entry} entry @param {() => unknown} remove */
function card(entry, remove) {
  const facts = [entry.engraved ? "Sheet music" : "MIDI", entry.takes > 0 && `${entry.takes} ${entry.takes === 1 ? "take" : "takes"}`];
  return h("li", { class: "card" },
    h("a", { href: `#piece/${entry.id}` },
      h("strong", {}, entry.title), h("span", {}, entry.problem ?? entry.composer), h("small", {}, facts.filter(Boolean).join(" · "))),
    !entry.bundled && iconButton("close", `Remove ${entry.title}`, remove));
}

/** @returns {Promise<View>} */
export async function libraryView() {
  document.title = "Accompanist";
  const own = h("ul", { class: "cards" }), bundled = h("ul", { class: "cards" });
  const search = h("input", { type: "search", placeholder: "Search", "aria-label": "Search the library", oninput: () => draw() });
  /** @type {Entry[]} */
  let entries = [];

  function draw() {
    const wanted = entries.filter((entry) => `${entry.title} ${entry.composer}`.toLowerCase().includes(search.value.toLowerCase()));
    /** @param {boolean} isBundled */
    const cards = (isBundled) => wanted.filter((entry) => entry.bundled === isBundled).map((entry) => card(entry, () => remove(entry)));
    own.replaceChildren(h("li", { class: "drop" },
      fileButton("Add a score", ".mid,.midi,.kar,.rmi,.xml,.musicxml,.mxl", add), h("small", {}, "or drop a MusicXML or MIDI file here")), ...cards(false));
    bundled.replaceChildren(...cards(true));
  }
  async function refresh() {
    entries = await call("GET", "pieces");
    draw();
  }
  /** @param {File[]} files */
  const add = (files) => attempt(async () => {
    const results = await Promise.allSettled(files.map(async (file) => upload("pieces", file, 32)));
    await refresh();
    for (const result of results) {
      if (result.status === "rejected") throw result.reason;
      if (files.length === 1) location.hash = `piece/${result.value.id}`;
    }
  });
  /** @param {Entry} entry */
  const remove = (entry) => confirm(`Remove “${entry.title}” from the library?`) && attempt(() => call("DELETE", `pieces/${entry.id}`).then(refresh));

  await refresh();
  const element = h("main", {
    class: "library",
    ondragover(/** @type {DragEvent} */ event) {
      event.preventDefault();
      element.classList.add("dragging");
    },
    ondragleave: () => element.classList.remove("dragging"),
    ondrop(/** @type {DragEvent} */ event) {
      event.preventDefault();
      element.classList.remove("dragging");
      add([...event.dataTransfer?.files ?? []]);
    },
  },
  h("header", {}, h("img", { src: "icon.svg", alt: "" }), h("h1", {}, "Accompanist"), search, iconButton("theme", "Light or dark", toggleTheme)),
  h("p", {}, "Choose a piece and play your part. The rest follows you."),
  h("h2", {}, "Your scores"), own, h("h2", {}, "To try"), bundled);
  return { element };
}
