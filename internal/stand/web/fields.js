import { h } from "./dom.js";

/** @param {string} label @param {Choice[]} options @param {string} value @param {(value: string) => unknown} set */
export function menu(label, options, value, set) {
  const all = options.some((option) => option.value === value) ? options : [...options, { value, label: value.replace(/^(midi|mic):/, "") }];
  const select = h("select", { name: label, onchange: () => set(select.value) },
    ...all.map((option) => h("option", { value: option.value, selected: option.value === value }, option.label)));
  return h("label", { class: "field" }, h("span", {}, label), select);
}

/**
 * @param {string} label @param {[number, number, number]} range least, most and step
 * @param {number} value @param {(value: number) => string} show @param {(value: number) => unknown} set
 */
export function slider(label, [min, max, step], value, show, set) {
  const output = h("output", {}, show(value));
  const input = h("input", {
    type: "range", name: label, "aria-label": label, min, max, step, value,
    oninput: () => { output.value = show(input.valueAsNumber); }, onchange: () => set(input.valueAsNumber),
  });
  return h("div", { class: "field" }, h("span", {}, label, output), input);
}

/** @param {string} label @param {boolean} checked @param {(checked: boolean) => unknown} set */
export function toggle(label, checked, set) {
  const input = h("input", { type: "checkbox", name: label, checked, onchange: () => set(input.checked) });
  return h("label", { class: "toggle" }, input, label);
}

/** @param {string} label @param {string} placeholder @param {string} value @param {(value: string) => unknown} set */
export function line(label, placeholder, value, set) {
  const input = h("input", { type: "text", name: label, placeholder, value, autocomplete: "off", onchange: () => set(input.value.trim()) });
  return h("label", { class: "field" }, h("span", {}, label), input);
}

/** @param {Record<string, string>} labels by value @returns {Choice[]} */
export const optionsOf = (labels) => Object.entries(labels).map(([value, label]) => ({ value, label }));
