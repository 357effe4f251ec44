// Searching the index: a box with suggestions, hits with highlights, and facets.

import { call, Refusal } from "./api.js";
import { card, el, empty, fill, heading, outward, problem, words } from "./dom.js";
import { count, money } from "./format.js";
import { amended, from, pager } from "./view.js";

/**
 * @typedef {{site: string, id: string, values: Record<string, any>, highlights: Record<string, {text: string, matched: boolean}[]>}} Hit
 * @typedef {{field: string, rows: {value: unknown, count: number}[]}} Facet
 * @typedef {{total: number, fields: string[], hits: Hit[], figures: Facet[], did_you_mean: ?string, failures: string[]}} Results
 */

const SIZE = 15;
const FACETS = ["property_type", "bedrooms", "tenure", "category", "rating", "site"];
const SNIPPET = 240;

/** @param {string} text @param {AbortSignal} signal */
export function searchBox(text, signal) {
  const suggestions = el("datalist", { id: "suggestions" });
  const input = el("input", { id: "q", type: "search", list: "suggestions", value: text, autocomplete: "off", placeholder: "Search every indexed listing", "aria-label": "Search every indexed listing" });
  let pause = 0;
  input.addEventListener("input", () => {
    clearTimeout(pause);
    pause = setTimeout(async () => {
      // Suggestions are a convenience, and the search itself reports any trouble.
      const answer = await call(`suggest?${new URLSearchParams({ q: input.value })}`, { signal }).catch(() => ({ suggestions: [] }));
      fill(suggestions, ...answer.suggestions.map((/** @type {string} */ value) => el("option", { value })));
    }, 150);
  });
  const form = el("form", { class: "box", role: "search" }, input, suggestions, el("button", { class: "primary" }, "Find"));
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    location.hash = `#/find?${new URLSearchParams({ q: input.value })}`;
  });
  return form;
}

/** @param {import("./view.js").View} view */
export async function showFind(view) {
  if (!view.about.index) {
    fill(view.root, heading("Find"), empty("There is no index", "With one, you can search the text of every listing, with suggestions and facets.", el("code", {}, "trawl serve --index local")));
    return;
  }
  const text = view.params.get("q") ?? "";
  const top = [heading("Find"), searchBox(text, view.signal)];
  let results;
  try {
    results = await search(view, text);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    fill(view.root, ...top, card("", problem(error)));
    return;
  }
  const { total, hits, did_you_mean: respelt } = results;
  const clear = el("a", { class: "button", href: `#/find?${new URLSearchParams({ q: respelt ?? "" })}` }, respelt ? `Did you mean ${respelt}?` : "Show everything");
  fill(
    view.root,
    ...top,
    ...results.failures.map(problem),
    total === 0
      ? empty("Nothing found", "Try fewer words. A search's listings are indexed as they arrive.", clear)
      : el(
          "div",
          { class: "aside" },
          card(`${count(total)} found`, ...hits.map(hit), pager(view, SIZE, hits.length, from(view) + SIZE < total)),
          el("div", { class: "stack" }, ...results.figures.map((figure) => facet(view, figure))),
        ),
  );
}

/** @param {import("./view.js").View} view @param {string} text @returns {Promise<Results>} */
async function search(view, text) {
  const { signal } = view;
  /** @type {Results} */
  const { fields } = await call("query?size=0", { signal });
  const query = new URLSearchParams({ q: text, highlight: "true", size: String(SIZE), from: String(from(view)) });
  for (const name of FACETS.filter((each) => fields.includes(each))) {
    query.append("facet", `${name}:8`);
    if (view.params.has(name)) query.append("where", `${name}=${view.params.get(name)}`);
  }
  return call(`query?${query}`, { signal });
}

/** @param {Hit} found */
function hit({ id, values, highlights }) {
  /** A long text is cut so that its first match shows. @param {string} name */
  const marked = (name) => {
    const segments = highlights[name] ?? [{ text: String(values[name] ?? ""), matched: false }];
    return segments.map(({ text, matched }, i) => {
      if (matched) return el("mark", {}, text);
      if (text.length <= SNIPPET) return text;
      return i === 0 && segments.length > 1 ? `…${text.slice(-SNIPPET / 2)}` : `${text.slice(0, SNIPPET)}…`;
    });
  };
  const others = Object.keys(highlights).filter((name) => !["title", "address", "description"].includes(name));
  return el(
    "article",
    { class: "hit" },
    el("div", { class: "bar" }, el("h3", {}, outward(values.url, ...(values.title ? marked("title") : [id]))), el("strong", { class: "rest" }, money(values.price, values.currency))),
    values.address && el("p", { class: "soft" }, ...marked("address")),
    values.description && el("p", {}, ...marked("description")),
    ...others.map((name) => el("p", {}, el("small", {}, `${words(name)}: `), ...marked(name))),
  );
}

/** @param {import("./view.js").View} view @param {Facet} figure */
function facet(view, { field, rows }) {
  const links = rows.map((row, i) => {
    const value = String(row.value);
    const chosen = view.params.get(field) === value;
    const href = amended(view, { [field]: chosen ? null : value, from: null });
    return el("a", { id: `facet-${field}-${i}`, href, "aria-current": chosen && "true" }, chosen ? `${value} ✕` : value, el("small", {}, count(row.count)));
  });
  return links.length > 0 && card(words(field), el("div", { class: "facet" }, ...links));
}
