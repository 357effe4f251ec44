// Builds elements. Nothing here parses markup, so a scraped value can only ever be text.

/** @typedef {Node | string | false | null | undefined} Child */

/**
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {Record<string, string | number | boolean | null | undefined>} attributes false and null leave one out
 * @param {...Child} children
 * @returns {HTMLElementTagNameMap[K]}
 */
export function el(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== false && value != null) element.setAttribute(name, value === true ? "" : String(value));
  }
  fill(element, ...children);
  return element;
}

/** @param {Element} element @param {...Child} children */
export function fill(element, ...children) {
  element.replaceChildren(...children.flatMap((child) => (child ? [child] : [])));
}

/** A link to a scraped address, or only its text unless that is http or https. @param {unknown} url @param {...Child} children */
export function outward(url, ...children) {
  return typeof url === "string" && /^https?:\/\//i.test(url)
    ? el("a", { href: url, rel: "noopener noreferrer", target: "_blank" }, ...children)
    : el("span", {}, ...children);
}

/** @param {string} title @param {...Child} children */
export function card(title, ...children) {
  return el("section", { class: "card" }, title && el("h2", {}, title), ...children);
}

/** @param {string} title @param {...Child} children */
export function heading(title, ...children) {
  document.title = `${title} · Trawl`;
  return el("div", { class: "bar" }, el("h1", {}, title), ...children);
}

/** @param {string} title @param {string} advice @param {Child} [action] */
export function empty(title, advice, action) {
  return el("section", { class: "card empty" }, el("h2", {}, title), el("p", { class: "soft" }, advice), action);
}

/** @param {string} label such as COMPLETE or PRICE_CHANGED */
export function badge(label) {
  const name = label.toLowerCase();
  return el("span", { class: `badge ${name.replace("_", "-")}` }, words(name));
}

/** @param {string} name in snake_case */
export function words(name) {
  return name.charAt(0).toUpperCase() + name.slice(1).replaceAll("_", " ");
}

/** @param {unknown} error */
export function problem(error) {
  return el("p", { class: "problem", role: "alert" }, error instanceof Error ? error.message : String(error));
}

/** @typedef {{label: Child, style?: "number" | "wrap", sort?: string}} Heading */

/** @param {string} name @param {Heading[]} headings @param {Child[][]} rows */
export function table(name, headings, rows) {
  const head = headings.map((each) => el("th", { scope: "col", class: each.style, "aria-sort": each.sort }, each.label));
  const labels = headings.map(({ label }) => typeof label === "string" && label);
  const body = rows.map((row) =>
    el("tr", {}, ...row.map((cell, i) => el("td", { class: headings[i].style, "data-label": labels[i] }, cell))));
  return el(
    "div",
    { class: "scroll", tabindex: 0, role: "region", "aria-label": name },
    el("table", { class: labels.every(Boolean) && "folding" }, el("thead", {}, el("tr", {}, ...head)), el("tbody", {}, ...body)),
  );
}
