import { watch } from "./api.js";
import { attempt, h, notify } from "./dom.js";
import { libraryView } from "./library.js";
import { standView } from "./stand.js";
import { takesView } from "./takes.js";

/** @type {View | undefined} */
let view;
/** @type {News | undefined} */
let latest;
let visits = 0;

async function route() {
  const visit = ++visits;
  const [kind, id, take] = location.hash.slice(1).split("/").map(decodeURIComponent);
  const next = await attempt(() => kind === "piece" ? standView(id, take) : kind === "takes" ? takesView(id, take) : libraryView());
  if (visit !== visits) return next?.close?.();
  view?.close?.();
  notify("take");
  view = next;
  document.getElementById("view")?.replaceChildren(view?.element ?? h("p", { class: "empty" }, h("a", { href: "#library" }, "Back to the library")));
  if (latest) view?.hear?.(latest);
}

document.documentElement.dataset.theme = localStorage.theme ?? "";
addEventListener("hashchange", route);
addEventListener("keydown", (event) => {
  const target = /** @type {HTMLElement} */ (event.target);
  const typing = target.matches("input, select, summary") && event.key !== "Escape";
  const pressing = target.matches("button, a") && [" ", "Enter"].includes(event.key);
  if (!typing && !pressing && !event.ctrlKey && !event.metaKey && !event.altKey && view?.key?.(event)) event.preventDefault();
});
// After a click, the space bar and a page-turner pedal must still work the music.
addEventListener("click", (event) => {
  if (event.detail > 0) /** @type {Element} */ (event.target).closest("button")?.blur();
});
watch((news) => {
  latest = news;
  notify("device", news.now?.problem);
  view?.hear?.(news);
}, () => view || route());
route();
