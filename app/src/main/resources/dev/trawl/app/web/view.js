// What a page is given, and links between its states. All state is in the address, so Back and bookmarks work.

import { el } from "./dom.js";
import { count } from "./format.js";

/**
 * @typedef {object} View
 * @property {HTMLElement} root
 * @property {string} name the search or track in the address
 * @property {URLSearchParams} params
 * @property {AbortSignal} signal aborted once the page is left
 * @property {import("./api.js").About} about
 */

/** The address with some parameters replaced, or with null removed. @param {View} view @param {Record<string, string | number | null>} changes */
export function amended(view, changes) {
  const params = new URLSearchParams(view.params);
  for (const [name, value] of Object.entries(changes)) {
    if (value === null) params.delete(name);
    else params.set(name, String(value));
  }
  return `${location.hash.split("?")[0] || "#/"}?${params}`;
}

/** @param {View} view */
export function from(view) {
  return Math.max(0, Math.floor(Number(view.params.get("from"))) || 0);
}

/** The server pages no further than this. */
const MAX_FROM = 10000;

/** @param {View} view @param {number} size @param {number} shown @param {boolean} more */
export function pager(view, size, shown, more) {
  const start = from(view);
  const end = start + 2 * size > MAX_FROM;
  /** @param {string} label @param {number} to */
  const link = (label, to) => el("a", { class: "button", id: label.toLowerCase(), href: amended(view, { from: to }) }, label);
  return (start > 0 || more) && el(
    "div",
    { class: "bar pager" },
    start > 0 && link("Previous", Math.max(0, start - size)),
    more && !end && link("Next", start + size),
    el("span", { class: "soft" }, `${count(start + 1)} to ${count(start + shown)}${more && end ? ". Download the rest." : ""}`),
  );
}

/** Runs a step now, and again a while after each time that it ends, until the page is left. @param {View} view @param {() => Promise<void>} step */
export async function keepFresh(view, step) {
  const focused = view.root.contains(document.activeElement) ? document.activeElement?.id : "";
  await step();
  if (focused) document.getElementById(focused)?.focus({ preventScroll: true });
  const again = () => setTimeout(() => view.signal.aborted || keepFresh(view, step).catch(again), 3000);
  again();
}
