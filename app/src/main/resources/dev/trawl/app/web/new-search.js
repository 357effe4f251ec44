// The form for a new search, made from its site's filters.

import { call, post, Refusal } from "./api.js";
import { choice, field, forFilter, text } from "./controls.js";
import { card, el, fill, heading, problem } from "./dom.js";
import { amended } from "./view.js";

/** @typedef {{name: string, description: string, notice: ?string, pages: ?number, filters: import("./controls.js").Filter[]}} Site */

const FILTERS_SHOWN = 7;

/** @param {import("./view.js").View} view */
export async function showForm(view) {
  /** @type {Site[]} */
  const all = (await call("sites", { signal: view.signal })).sites;
  const sites = view.about.demo ? all.slice(0, 1) : all;
  const site = sites.find((each) => each.name === view.params.get("site")) ?? sites[0];
  const picker = el("select", {}, ...sites.map((each) => el("option", { selected: each === site }, each.name)));
  picker.addEventListener("change", () => (location.hash = amended(view, { site: picker.value })));

  const filters = site.filters.map(forFilter);
  const options = [
    text("pages", "Pages", `A number, or all. Default: ${site.pages || "all"}.`, ["all"]),
    choice("details", "Details", "Also fetch each listing's own page.", [["No", undefined], ["Yes", true]]),
    text("max_listings", "Most listings", "Stop at this many."),
    text("track", "Track as", "A name, to see what changes between runs."),
    text("urls", "Start URL", "A search copied from a browser."),
  ];
  const request = () => ({
    site: site.name,
    filters: Object.fromEntries(filters.map((control, i) => [site.filters[i].name, control.value()])),
    ...Object.fromEntries(options.map((control) => [control.name, control.value()])),
  });
  /** @param {import("./controls.js").Control[]} controls */
  const grid = (controls) => el("div", { class: "fields" }, ...controls.map((control) => control.element));

  const outlook = el("div", { id: "outlook", "aria-live": "polite" });
  const submit = el("button", { class: "primary", id: "submit" }, "Start the search");
  const form = el(
    "form",
    { class: "aside" },
    el(
      "div",
      { class: "stack" },
      card("", field("site", "Site", view.about.demo ? "The demo portal: its homes are made up." : site.description, picker), site.notice && el("p", { class: "notice" }, site.notice)),
      filters.length > 0 && card(
        "Filters",
        grid(filters.slice(0, FILTERS_SHOWN)),
        filters.length > FILTERS_SHOWN && el("details", {}, el("summary", {}, "More filters"), grid(filters.slice(FILTERS_SHOWN))),
      ),
      card("How much", grid(options)),
    ),
    el("div", { class: "stack pinned" }, card("", outlook), submit),
  );

  /** @param {unknown} error @returns {HTMLElement | null} the control at fault */
  const blame = (error) => {
    fill(outlook, problem(error));
    const control = error instanceof Refusal && error.field ? document.getElementById(error.field) : null;
    control?.setAttribute("aria-invalid", "true");
    control?.closest("details")?.setAttribute("open", "");
    return control;
  };
  let asked = 0;
  const preview = async () => {
    const turn = ++asked;
    const answer = await post("preview", request(), view.signal).catch((/** @type {Error} */ error) => error);
    if (turn !== asked) return;
    form.querySelectorAll("[aria-invalid]").forEach((control) => control.removeAttribute("aria-invalid"));
    if (answer instanceof Error) blame(answer);
    else fill(outlook, ...describe(answer));
  };
  let pause = 0;
  form.addEventListener("input", () => {
    clearTimeout(pause);
    pause = setTimeout(preview, 250);
  });
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    submit.disabled = true;
    try {
      location.hash = `#/searches/${encodeURIComponent((await post("searches", request(), view.signal)).id)}`;
    } catch (error) {
      submit.disabled = false;
      blame(error)?.focus();
    }
  });
  fill(view.root, heading("New search"), form);
  await preview();
}

/** @param {{urls: string[], warnings: string[], command: string}} outlook */
function describe({ urls, warnings, command }) {
  const code = el("code", { id: "command" }, command);
  const copy = el("button", { type: "button" }, "Copy the command");
  copy.addEventListener("click", async () => {
    // Without a secure context there is no clipboard, and the selection has to do.
    getSelection()?.selectAllChildren(code);
    await navigator.clipboard?.writeText(command).then(() => fill(copy, "Copied"), () => {});
  });
  return [
    ...warnings.map((warning) => el("p", { class: "notice" }, warning)),
    el("p", { class: "soft" }, "It starts at"),
    ...urls.map((url) => el("code", {}, url)),
    el("p", { class: "soft" }, "The same as a command"),
    code,
    el("p", {}, copy),
  ];
}
