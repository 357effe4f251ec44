// Shows the page that the address names.

import { call } from "./api.js";
import { showChanges, showTracks } from "./changes.js";
import { showCluster } from "./cluster.js";
import { card, el, fill, heading, problem } from "./dom.js";
import { showFind } from "./find.js";
import { showListings } from "./listings.js";
import { showForm } from "./new-search.js";
import { showSearch } from "./search.js";
import { showSearches } from "./searches.js";

/** Each address, the menu entry that it is under, and its page. @type {[RegExp, string, (view: import("./view.js").View) => Promise<void>][]} */
const PAGES = [
  [/^new$/, "new", showForm],
  [/^searches\/([^/]+)\/listings$/, "", showListings],
  [/^searches\/([^/]+)$/, "", showSearch],
  [/^find$/, "find", showFind],
  [/^changes\/([^/]+)$/, "changes", showChanges],
  [/^changes$/, "changes", showTracks],
  [/^cluster$/, "cluster", showCluster],
];
const MENU = [["", "Searches"], ["new", "New search"], ["find", "Find"], ["changes", "Changes"], ["cluster", "Cluster"]];

const main = /** @type {HTMLElement} */ (document.querySelector("main"));
const nav = /** @type {HTMLElement} */ (document.querySelector("nav"));
let leaving = new AbortController();
let lastPath = "";

async function show() {
  leaving.abort();
  leaving = new AbortController();
  const signal = leaving.signal;
  const [path, query] = location.hash.replace(/^#\/?/, "").split("?");
  const [pattern, section, page] = PAGES.find(([each]) => each.test(path)) ?? [/^/, "", showSearches];
  const samePage = path === lastPath && main.childElementCount > 0;
  const focused = document.activeElement?.id;
  const scrolled = scrollY;
  lastPath = path;
  fill(nav, ...MENU.map(([to, label]) => el("a", { href: `#/${to}`, "aria-current": to === section && "page" }, label)));
  const root = el("div", { class: "stack" }, el("p", { class: "soft" }, "Loading…"));
  if (!samePage) fill(main, root);
  try {
    const about = await call("about", { signal });
    await page({ root, name: decodeURIComponent(pattern.exec(path)?.[1] ?? ""), params: new URLSearchParams(query), signal, about });
  } catch (error) {
    if (!signal.aborted) fill(root, heading("This page cannot be shown"), card("", problem(error)));
  }
  if (!signal.aborted) {
    if (!root.isConnected) fill(main, root);
    ((samePage && focused && document.getElementById(focused)) || main).focus({ preventScroll: true });
    scrollTo(0, samePage ? scrolled : 0);
  }
}

addEventListener("hashchange", show);
show();
