// The list of searches.

import { call } from "./api.js";
import { badge, card, el, empty, fill, heading, table } from "./dom.js";
import { count, time } from "./format.js";
import { from, keepFresh, pager } from "./view.js";

const SIZE = 25;

/** @param {import("./view.js").View} view */
export async function showSearches(view) {
  await keepFresh(view, async () => {
    /** @type {{total: number, searches: import("./api.js").Status[]}} */
    const { total, searches } = await call(`searches?size=${SIZE}&from=${from(view)}`, { signal: view.signal });
    const start = el("a", { class: "button primary rest", id: "start", href: "#/new" }, "New search");
    const rows = searches.map((search) => [
      el("a", { id: `search-${search.id}`, href: `#/searches/${encodeURIComponent(search.id)}` }, search.place ?? search.id),
      badge(search.state),
      search.site,
      `${count(search.pages_done)} of ${count(search.pages_total)}`,
      search.track,
      time(search.started_at),
    ]);
    /** @type {import("./dom.js").Heading[]} */
    const headings = [{ label: "Search" }, { label: "State" }, { label: "Site" }, { label: "Pages", style: "number" }, { label: "Tracked as" }, { label: "Started" }];
    fill(
      view.root,
      heading("Searches", total > 0 && start),
      total === 0
        ? empty("No searches yet", "Describe what you are looking for, and Trawl fetches every page of it.", start)
        : card("", table("Searches", headings, rows), pager(view, SIZE, rows.length, from(view) + SIZE < total)),
    );
  });
}
