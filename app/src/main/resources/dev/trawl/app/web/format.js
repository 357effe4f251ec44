// Values as people read them.

/** @param {number} value */
export function count(value) {
  return value.toLocaleString("en-GB", { maximumFractionDigits: 1 });
}

/** @param {number | null | undefined} amount @param {unknown} currency @param {boolean} [brief] */
export function money(amount, currency, brief = false) {
  if (amount == null) return "";
  const digits = brief || Number.isInteger(amount) ? 0 : 2;
  const known = typeof currency === "string" && /^[A-Z]{3}$/.test(currency);
  return amount.toLocaleString("en-GB", {
    style: known ? "currency" : "decimal",
    currency: known ? currency : undefined,
    notation: brief ? "compact" : "standard",
    minimumFractionDigits: digits,
    maximumFractionDigits: 2,
  });
}

/** @param {string} iso */
export function time(iso) {
  const date = new Date(iso);
  return Number.isNaN(date.getTime()) ? iso : date.toLocaleString("en-GB", { dateStyle: "medium", timeStyle: "short" });
}

/** @param {number} seconds */
export function span(seconds) {
  if (seconds < 90) return `${Math.ceil(seconds)} s`;
  return seconds < 5400 ? `${Math.round(seconds / 60)} min` : `${count(seconds / 3600)} h`;
}
