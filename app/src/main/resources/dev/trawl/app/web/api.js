// The server's API, whose shapes are in openapi.json.

/**
 * @typedef {{id: string, site: string, state: string, reason: ?string, started_at: string, updated_at: string,
 *   pages_total: number, pages_done: number, pages_failed: number, pages_skipped: number, listings: number,
 *   place: ?string, total_results: ?number, track: ?string, changes: ?Record<string, number>, warnings: string[]}} Status
 * @typedef {{listings: number, filled: Record<string, number>, currency: ?string,
 *   histogram: {from: number, to: ?number, count: number}[], medians: {bedrooms: number, price: number, count: number}[]}} Figures
 * @typedef {{version: string, demo: boolean, index: boolean}} About
 */

/** A refusal, with the field that it blames. */
export class Refusal extends Error {
  /** @param {string} message @param {string | undefined} field */
  constructor(message, field) {
    super(message);
    this.field = field;
  }
}

/** @param {string} path under api/ @param {RequestInit} init @returns {Promise<any>} */
export async function call(path, init) {
  let response;
  try {
    response = await fetch(`api/${path}`, init);
  } catch (error) {
    if (init.signal?.aborted) throw error;
    throw new Error("The server does not answer. Check that trawl serve is still running.");
  }
  const body = await response.json().catch(() => ({}));
  if (!response.ok) throw new Refusal(body.detail ?? `The server answered ${response.status}.`, body.field);
  return body;
}

/** @param {string} path @param {unknown} body @param {AbortSignal} signal */
export function post(path, body, signal) {
  return call(path, { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(body), signal });
}
