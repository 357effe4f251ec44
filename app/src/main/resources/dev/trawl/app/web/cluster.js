// The workers, the hosts and the dead letters.

import { call } from "./api.js";
import { badge, card, el, fill, heading, problem, table } from "./dom.js";
import { count, time } from "./format.js";
import { keepFresh } from "./view.js";

/**
 * @typedef {object} Cluster
 * @property {{name: string, workers: {address: string, partitions: number}[], lag: number}[]} stages
 * @property {{host: string, rate: number, allowed_rate: ?number, backlog: number, in_flight: number, paused: boolean}[]} hosts
 * @property {number} hosts_total
 * @property {number} dead_letters
 * @property {{at: string, stage: string, topic: string, reason: string}[]} latest_dead_letters
 */

/** @param {string} label @returns {import("./dom.js").Heading} */
const number = (label) => ({ label, style: "number" });

/** @param {import("./view.js").View} view */
export async function showCluster(view) {
  await keepFresh(view, async () => {
    const body = await call("cluster", { signal: view.signal }).then(describe, (error) => [card("", problem(error))]);
    if (!view.signal.aborted) fill(view.root, heading("Cluster"), ...body);
  });
}

/** @param {Cluster} cluster */
function describe(cluster) {
  const stages = cluster.stages.map(({ name, workers, lag }) => [
    name,
    count(workers.length),
    count(lag),
    workers.length === 0 ? el("span", { class: "problem" }, `Start one with trawl ${name}`) : [...new Set(workers.map((worker) => worker.address))].join(", "),
  ]);
  const hosts = cluster.hosts.map((host) => [
    el("span", {}, `${host.host} `, host.paused && badge("PAUSED")),
    count(host.rate),
    host.backlog + host.in_flight === 0 ? "–" : host.allowed_rate === null ? "No limit" : count(host.allowed_rate),
    count(host.backlog),
    count(host.in_flight),
  ]);
  const letters = cluster.latest_dead_letters.map((letter) => [time(letter.at), letter.stage, letter.topic, letter.reason]);
  /** @param {string} text */
  const note = (text) => el("p", { class: "soft" }, text);
  return [
    card("Workers", table("Workers", [{ label: "Stage" }, number("Workers"), number("Lag"), { label: "At" }], stages), note("Lag counts offsets, which include transaction markers, so it may rest a little above 0.")),
    card(
      "Hosts",
      hosts.length === 0
        ? note("No host has been asked for anything lately.")
        : table("Hosts", [{ label: "Host" }, number("Pages a second"), number("Allowed"), number("Waiting"), number("Out")], hosts),
      cluster.hosts_total > hosts.length && note(`And ${count(cluster.hosts_total - hosts.length)} more, with fewer pages waiting.`),
    ),
    card(
      `Dead letters: ${count(cluster.dead_letters)}`,
      letters.length === 0
        ? note("Every record could be read.")
        : table("Dead letters", [{ label: "When" }, { label: "Stage" }, { label: "Topic" }, { label: "Why", style: "wrap" }], letters),
    ),
  ];
}
