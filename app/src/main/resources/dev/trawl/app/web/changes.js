// Tracked searches, their changes, and one listing's price over time.

import { call } from "./api.js";
import { chart } from "./charts.js";
import { badge, card, el, empty, fill, heading, outward, table, words } from "./dom.js";
import { count, money, time } from "./format.js";
import { amended, from, pager } from "./view.js";

/**
 * @typedef {import("./view.js").View} View
 * @typedef {{change: string, id: string, title: ?string, address: ?string, url: ?string, old_price: ?number, new_price: ?number,
 *   currency: ?string, fields: {name: string, old_value: ?string, new_value: ?string}[], at: string}} Change
 */

const SIZE = 25;
const KINDS = ["NEW", "PRICE_CHANGED", "UPDATED", "REMOVED", "RELISTED"];
const PERIODS = [["Last run", null], ["7 days", "7d"], ["30 days", "30d"]];

/** @param {View} view */
export async function showTracks(view) {
  /** @type {{tracks: import("./api.js").Status[]}} */
  const { tracks } = await call("changes", { signal: view.signal });
  const rows = tracks.map((run) => [
    el("a", { href: `#/changes/${encodeURIComponent(run.track ?? "")}` }, run.track),
    run.place ?? run.site,
    time(run.started_at),
    badge(run.state),
    run.changes ? count(Object.values(run.changes).reduce((sum, each) => sum + each, 0)) : "–",
  ]);
  fill(
    view.root,
    heading("Changes"),
    rows.length === 0
      ? empty("Nothing is tracked yet", "Give a search a name under “Track as”. Run it again later, and what is new, reduced or gone shows here.", el("a", { class: "button primary", href: "#/new" }, "New search"))
      : card("", table("Tracked searches", [{ label: "Name" }, { label: "Search" }, { label: "Last run" }, { label: "State" }, { label: "Changes", style: "number" }], rows)),
  );
}

/** @param {View} view */
export async function showChanges(view) {
  const path = `changes/${encodeURIComponent(view.name)}`;
  if (view.params.has("id")) return showPrices(view, path);
  const query = new URLSearchParams(view.params);
  query.set("size", String(SIZE));
  /** @type {{total: number, counts: Record<string, number>, baseline: boolean, changes: Change[]}} */
  const { total, counts, baseline, changes } = await call(`${path}?${query}`, { signal: view.signal });
  /** @param {string} name @param {string | null} value @param {string | null} label */
  const tab = (name, value, label) =>
    el("a", { class: "button", id: `${name}-${value}`, href: amended(view, { [name]: value, from: null }), "aria-current": view.params.get(name) === value && "true" }, label);
  const kinds = KINDS.filter((kind) => counts[kind]).map((kind) => tab("change", kind, `${words(kind.toLowerCase())} ${count(counts[kind])}`));
  /** @type {import("./dom.js").Heading[]} */
  const headings = [{ label: "Change" }, { label: "Listing" }, { label: "Was", style: "number" }, { label: "Now", style: "number" }, { label: "What changed", style: "wrap" }, { label: "Prices" }];
  const advice = baseline ? "The last run set the baseline. Run the same search again later." : "No listing differs in this period.";
  fill(
    view.root,
    heading(`Changes in ${view.name}`, el("span", { class: "bar rest" }, ...PERIODS.map(([label, since]) => tab("since", since, label)))),
    kinds.length > 0 && el("div", { class: "bar" }, tab("change", null, "All"), ...kinds),
    total === 0
      ? empty("No changes", advice)
      : card("", table("Changes", headings, changes.map((change) => row(view, change))), pager(view, SIZE, changes.length, from(view) + SIZE < total)),
  );
}

/** @param {View} view @param {Change} change */
function row(view, change) {
  const { old_price: was, new_price: now } = change;
  const priced = change.change === "PRICE_CHANGED";
  const fields = change.fields.map((field) =>
    priced ? field.name : `${field.name}: ${(field.old_value ?? "nothing").slice(0, 60)} → ${(field.new_value ?? "nothing").slice(0, 60)}`);
  return [
    badge(priced && was !== null && now !== null ? (now < was ? "REDUCED" : "RAISED") : change.change),
    el("div", {}, outward(change.url, change.title ?? change.id), el("br"), el("small", {}, change.address)),
    money(was, change.currency),
    money(now, change.currency),
    fields.length > 0 && el("small", {}, fields.join(priced ? ", " : "; ")),
    el("a", { href: amended(view, { id: change.id }) }, "History"),
  ];
}

/** @param {View} view @param {string} path */
async function showPrices(view, path) {
  const id = view.params.get("id") ?? "";
  /** @type {{prices: {at: string, change: string, price: ?number, currency: ?string, title: ?string, url: ?string}[]}} */
  const { prices } = await call(`${path}?${new URLSearchParams({ id })}`, { signal: view.signal });
  const last = prices.at(-1);
  /** @type {[string, number][]} */
  const points = prices.flatMap(({ at, price }) => (price === null ? [] : [[time(at), price]]));
  const rows = prices.map((price) => [time(price.at), badge(price.change), money(price.price, price.currency)]);
  fill(
    view.root,
    heading(last?.title ?? id, last?.url && outward(last.url, "On its site"), el("a", { class: "button rest", href: amended(view, { id: null }) }, "All changes")),
    last
      ? el(
          "div",
          { class: "halves" },
          card("Price over time", chart("line", "Price", points, (amount) => money(amount, last.currency), view.signal)),
          card("", table("Prices", [{ label: "When" }, { label: "Change" }, { label: "Price", style: "number" }], rows)),
        )
      : empty("No prices", "This track has not seen that listing."),
  );
}
