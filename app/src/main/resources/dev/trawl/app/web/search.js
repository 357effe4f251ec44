// One search: its progress, its failures and how full its columns are.

import { call } from "./api.js";
import { badge, card, el, fill, heading, outward, problem, table } from "./dom.js";
import { count, span, time } from "./format.js";

/** @typedef {import("./api.js").Status} Status */

const FAILURES_SHOWN = 100;

/** @param {import("./view.js").View} view */
export async function showSearch(view) {
  const path = `searches/${encodeURIComponent(view.name)}`;
  const { signal } = view;
  const [title, progress, failures, columns] = [el("div"), el("div"), el("div", { hidden: true }), el("div", { hidden: true })];
  const trouble = el("div");
  /** @param {unknown} error */
  const report = (error) => signal.aborted || fill(trouble, problem(error));

  const cancel = el("button", { id: "cancel" }, "Cancel");
  cancel.addEventListener("click", () => call(path, { method: "DELETE" }).then(() => (cancel.disabled = true), report));
  const changes = el("a", { class: "button" }, "Changes");
  const listings = el("a", { class: "button primary", id: "listings", href: `#/${path}/listings` }, "See the listings");
  const download = downloads(path);

  let unread = 0;
  let loading = Promise.resolve();
  /** @param {Status} status */
  const show = (status) => {
    const running = status.state === "RUNNING";
    fill(title, heading(status.place ?? `Search ${status.id}`, badge(status.state)), el("p", { class: "soft" }, `${status.site} · ${status.id} · ${time(status.started_at)}`));
    fill(progress, summary(status));
    cancel.hidden = !running;
    changes.hidden = running || !status.changes;
    changes.href = `#/changes/${encodeURIComponent(status.track ?? "")}`;
    listings.hidden = download.hidden = status.listings === 0;
    const now = status.pages_failed + status.pages_skipped;
    if (now > 0 && (!running || now >= 2 * unread)) {
      unread = now;
      loading = loading.then(() => showFailures(failures, path, signal)).catch(report).then(() => {});
    }
    if (!running && status.listings > 0) showColumns(columns, path, signal).catch(report);
  };

  /** @type {Status} */
  const first = await call(path, { signal });
  show(first);
  fill(view.root, title, progress, el("div", { class: "bar" }, listings, download, changes, cancel, trouble), failures, columns);
  if (first.state === "RUNNING") {
    const events = new EventSource(`api/${path}/events`);
    signal.addEventListener("abort", () => events.close());
    events.onerror = () => report(events.readyState === EventSource.CLOSED ? "Live progress has stopped. Reload the page." : "Connecting again…");
    events.onmessage = (event) => {
      const status = JSON.parse(event.data);
      if (status.state !== "RUNNING") events.close();
      fill(trouble);
      show(status);
    };
  }
}

/** @param {string} path the search's, under api/ */
export function downloads(path) {
  const formats = [["CSV", "csv"], ["CSV for Excel", "csv&bom=true"], ["JSON", "json"]];
  return el(
    "span",
    { class: "bar" },
    ...formats.map(([label, format], i) => el("a", { class: "button", id: i === 0 && "download", href: `api/${path}/listings?format=${format}`, download: "" }, `↓ ${label}`)),
  );
}

/** @param {Status} status */
function summary(status) {
  const ended = status.pages_done + status.pages_failed + status.pages_skipped;
  const seconds = (Date.parse(status.updated_at) - Date.parse(status.started_at)) / 1000;
  const left = ended < 2 ? "–" : span((seconds / ended) * (status.pages_total - ended));
  const counts = [
    ["Pages read", `${count(status.pages_done)} of ${count(status.pages_total)}`],
    ["Failed", count(status.pages_failed)],
    ["Skipped", count(status.pages_skipped)],
    status.total_results === null ? ["Listings seen", count(status.listings)] : ["Results on the site", count(status.total_results)],
    status.state === "RUNNING" ? ["Time left, about", left] : ["Took", span(seconds)],
  ];
  return card(
    "",
    el("progress", { class: status.state.toLowerCase(), max: Math.max(1, status.pages_total), value: ended, "aria-label": "Pages" }),
    el("dl", { class: "counts" }, ...counts.map(([label, value]) => el("div", {}, el("dt", {}, label), el("dd", {}, value)))),
    status.reason && el("p", { class: "problem" }, status.reason),
    ...status.warnings.map((warning) => el("p", { class: "notice" }, warning)),
    status.state === "COMPLETE" && status.listings === 0 && el("p", {}, "Nothing matches this search. Try wider filters."),
  );
}

/** @param {HTMLElement} holder @param {string} path @param {AbortSignal} signal */
async function showFailures(holder, path, signal) {
  /** @type {{total: number, failures: {url: string, result: string, message: string}[]}} */
  const { total, failures } = await call(`${path}/failures?size=${FAILURES_SHOWN}`, { signal });
  const rows = failures.map((failure) => [badge(failure.result), outward(failure.url, failure.url), failure.message]);
  holder.hidden = total === 0;
  fill(holder, card(
    "Pages that were not read",
    table("Failures", [{ label: "Result" }, { label: "Page", style: "wrap" }, { label: "Why", style: "wrap" }], rows),
    total > rows.length && el("p", { class: "soft" }, `And ${count(total - rows.length)} more, which trawl failures lists.`),
  ));
}

/** @param {HTMLElement} holder @param {string} path @param {AbortSignal} signal */
async function showColumns(holder, path, signal) {
  /** @type {import("./api.js").Figures} */
  const { listings, filled } = await call(`${path}/figures`, { signal });
  const columns = Object.entries(filled).map(([name, cells]) => {
    const percent = Math.floor((100 * cells) / listings);
    return el("label", {}, el("span", {}, name, el("small", {}, percent === 0 && cells > 0 ? "<1%" : `${percent}%`)), el("progress", { max: listings, value: cells }));
  });
  holder.hidden = false;
  fill(holder, card(`How full each column is, in ${count(listings)} listings`, el("div", { class: "filled", id: "filled" }, ...columns)));
}
