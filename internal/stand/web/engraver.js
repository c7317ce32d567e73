import { onSite } from "./api.js";

const start = () => new Worker("engraver.worker.js", { name: onSite ? "packed" : "" });
// Started with the page, so that it is ready by the time a piece is chosen.
let worker = start();
let jobs = 0;

/** Keeps only drawing: whatever a score's text holds, nothing in it can run or be fetched. @param {string} markup */
function picture(markup) {
  const root = new DOMParser().parseFromString(markup, "text/html").querySelector("svg");
  for (const element of root ? [root, ...root.querySelectorAll("*")] : []) {
    if (!/^(svg|g|defs|use|path|rect|ellipse|circle|line|polygon|polyline|text|tspan|style)$/.test(element.localName)) element.remove();
    for (const { name, value } of [...element.attributes]) {
      if (name.startsWith("on") || name.endsWith("href") && !value.startsWith("#")) element.removeAttribute(name);
    }
  }
  // A copy of a line may keep these, where it may not keep the ids.
  for (const measure of root?.querySelectorAll(".measure[id^='bar-']") ?? []) measure.setAttribute("data-bar", measure.id.slice(4));
  return root;
}

/**
 * @param {string} xml @param {Look} look
 * @param {(page: SVGSVGElement) => void} each
 * @returns {Promise<void>}
 */
export function engrave(xml, { width, zoom, transpose }, each) {
  const job = ++jobs, pixelsPerUnit = zoom * Math.min(0.48, 0.27 + width / 5000);
  const options = {
    pageWidth: Math.round(width / pixelsPerUnit), pageHeight: 2200, adjustPageHeight: true, svgViewBox: true, breaks: "auto",
    header: "none", footer: "none", pageMarginLeft: 50, pageMarginRight: 30, pageMarginTop: 30, pageMarginBottom: 30,
    spacingSystem: 10, font: "Leland", fontTextLiberation: true, lyricSize: 4, svgFormatRaw: true, expandNever: true,
    svgAdditionalAttribute: ["verse@n"], transpose: transpose ? String(transpose) : "",
  };
  return new Promise((resolve, reject) => {
    const listening = new AbortController();
    const failure = new Error("this score could not be engraved, so it is shown as a piano roll");
    worker.addEventListener("error", () => reject(failure), listening);
    worker.addEventListener("message", ({ data }) => {
      if (data.job !== job) return;
      const page = data.page && picture(data.page);
      if (page) each(page);
      if (data.done) {
        listening.abort();
        if (!data.failed) return resolve();
        worker.terminate(); // a crash may have spoiled it for other scores
        worker = start();
        reject(failure);
      }
    }, listening);
    worker.postMessage({ job, xml, options });
  });
}
