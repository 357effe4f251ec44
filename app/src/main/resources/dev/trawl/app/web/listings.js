// A search's listings: a table, and charts of their prices.

import { call } from "./api.js";
import { chart } from "./charts.js";
import { card, el, empty, fill, heading, outward, problem, table, words } from "./dom.js";
import { searchBox } from "./find.js";
import { count, money, time } from "./format.js";
import { downloads } from "./search.js";
import { amended, from, pager } from "./view.js";

/** @typedef {{name: string, type: string}} Column @typedef {Record<string, unknown>} Row */

const SIZE = 25;
const LEADING = ["title", "price", "bedrooms", "bathrooms", "property_type", "address"];

/** Paging and sorting do not change a finished search's figures. @type {{id: string, figures: import("./api.js").Figures} | undefined} */
let known;

/** @param {import("./view.js").View} view */
export async function showListings(view) {
  const path = `searches/${encodeURIComponent(view.name)}`;
  const { signal } = view;
  const sort = view.params.get("sort");
  const query = new URLSearchParams({ size: String(SIZE), from: String(from(view)), ...(sort && { sort }) });
  /** @type {[import("./api.js").Status, {columns: Column[], rows: Row[], more: boolean}]} */
  const [status, page] = await Promise.all([call(path, { signal }), call(`${path}/rows?${query}`, { signal })]);
  const back = el("a", { href: `#/${path}` }, "About this search");
  const title = heading(status.place ? `Listings in ${status.place}` : "Listings", back, el("span", { class: "rest" }, downloads(path)));
  if (page.rows.length === 0) {
    fill(view.root, title, empty("No listings", status.state === "RUNNING" ? "None has arrived yet. Reload in a moment." : "This search found nothing here. Try wider filters."));
    return;
  }
  const place = (/** @type {Column} */ column) => (LEADING.includes(column.name) ? LEADING.indexOf(column.name) : LEADING.length);
  const columns = [...page.columns].sort((a, b) => place(a) - place(b));
  const headings = columns.map(({ name, type }) => ({
    label: el("a", { id: `sort-${name}`, href: amended(view, { sort: sort === name ? `${name}:desc` : name, from: null }) }, words(name)),
    style: ["integer", "decimal", "money"].includes(type) ? /** @type {const} */ ("number") : undefined,
    sort: sort === name ? "ascending" : sort === `${name}:desc` ? "descending" : undefined,
  }));
  const charts = el("div", { class: "halves" });
  fill(
    view.root,
    title,
    status.state === "RUNNING" && el("p", { class: "notice" }, "The search is still running. These are its listings so far."),
    view.about.index && searchBox("", signal),
    charts,
    card("", table("Listings", headings, page.rows.map((row) => columns.map((column) => cell(row, column)))), pager(view, SIZE, page.rows.length, page.more)),
  );
  if (known?.id === status.id) {
    showPrices(charts, known.figures, signal);
    return;
  }
  fill(charts, el("p", { class: "soft" }, "Counting the prices…"));
  call(`${path}/figures`, { signal }).then(
    (figures) => {
      if (status.state !== "RUNNING") known = { id: status.id, figures };
      showPrices(charts, figures, signal);
    },
    (error) => fill(charts, problem(error)),
  );
}

/** @param {Row} row @param {Column} column */
function cell(row, { name, type }) {
  const value = row[name];
  if (value === undefined) return "";
  const text = Array.isArray(value) ? value.join("; ") : String(value);
  if (type === "money" && typeof value === "number") return money(value, row.currency);
  if (type === "timestamp") return time(text);
  const shown = el("span", { title: text.length > 40 && text }, text);
  return name === "title" ? outward(row.url, shown) : type === "url" && !Array.isArray(value) ? outward(value, shown) : shown;
}

/** @param {HTMLElement} holder @param {import("./api.js").Figures} figures @param {AbortSignal} signal */
function showPrices(holder, { histogram, medians, currency, listings }, signal) {
  const price = (/** @type {number} */ amount) => money(amount, currency, true);
  holder.hidden = histogram.length === 0;
  fill(
    holder,
    card(
      `Prices of ${count(listings)} listings`,
      chart("bar", "Listings from each price up", histogram.map((bin) => [price(bin.from) + (bin.to === null ? "+" : ""), bin.count]), count, signal),
    ),
    medians.length > 0 && card(
      "Median price by bedrooms",
      chart("bar", "Median price", medians.map((median) => [String(median.bedrooms), median.price]), price, signal),
    ),
  );
}
