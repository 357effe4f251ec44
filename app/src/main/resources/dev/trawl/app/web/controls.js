// A form's controls. Each gives its value as a request carries it, or undefined where it is not set.

import { el, words } from "./dom.js";

/**
 * @typedef {{name: string, help: string, is_switch: boolean, negatable: boolean, is_list: boolean, label: string, choices: string[]}} Filter
 * @typedef {{name: string, element: HTMLElement, value: () => string | boolean | string[] | undefined}} Control
 */

/** @param {string} name @param {string} label @param {string} help @param {HTMLElement} input @param {HTMLElement} [extra] */
export function field(name, label, help, input, extra) {
  input.id = name;
  input.setAttribute("aria-describedby", `${name}-help`);
  return el("div", { class: "field" }, el("label", { for: name }, label), input, el("small", { id: `${name}-help` }, help), extra);
}

/** @param {string} name @param {string} label @param {string} help @param {string[]} [suggestions] @returns {Control} */
export function text(name, label, help, suggestions = []) {
  const input = el("input", { autocomplete: "off", list: suggestions.length > 0 && `${name}-choices` });
  const list = el("datalist", { id: `${name}-choices` }, ...suggestions.map((value) => el("option", { value })));
  return { name, element: field(name, label, help, input, list), value: () => input.value.trim() || undefined };
}

/** @param {string} name @param {string} label @param {string} help @param {[string, string | boolean | undefined][]} options @returns {Control} */
export function choice(name, label, help, options) {
  const select = el("select", {}, ...options.map(([shown]) => el("option", {}, shown)));
  return { name, element: field(name, label, help, select), value: () => options[select.selectedIndex][1] };
}

/** @param {string} name @param {string} label @param {string[]} values @returns {Control} */
function several(name, label, values) {
  const boxes = values.map((value) => el("input", { type: "checkbox", value }));
  const ticks = boxes.map((box) => el("label", { class: "tick" }, box, box.value));
  const element = el("fieldset", { class: "field", id: name }, el("legend", {}, label), el("div", { class: "bar" }, ...ticks));
  const chosen = () => boxes.filter((box) => box.checked).map((box) => box.value);
  return { name, element, value: () => (chosen().length > 0 ? chosen() : undefined) };
}

/** Longer lists, such as of places, are suggestions. */
const MAX_OPTIONS = 15;

/** @param {Filter} filter @returns {Control} */
export function forFilter(filter) {
  const name = `filters.${filter.name}`;
  const label = words(filter.name);
  /** @type {[string, string | boolean | undefined][]} */
  const options = [["–", undefined]];
  if (filter.is_switch) {
    options.push(["Yes", true]);
    if (filter.negatable) options.push(["Leave those out", false]);
  } else if (filter.choices.length === 0 || filter.choices.length > MAX_OPTIONS) {
    return text(name, label, filter.help, filter.choices);
  } else if (filter.is_list) {
    return several(name, label, filter.choices);
  } else {
    filter.choices.forEach((value) => options.push([value, value]));
  }
  return choice(name, label, filter.help, options);
}
