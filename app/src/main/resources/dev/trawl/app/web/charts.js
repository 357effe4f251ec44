// Charts, drawn by Chart.js.

import { el } from "./dom.js";

/** @type {new (canvas: HTMLCanvasElement, config: object) => {destroy(): void}} */
const Chart = Reflect.get(globalThis, "Chart");

/**
 * @param {"bar" | "line"} type
 * @param {string} name what the values are
 * @param {[string, number][]} points
 * @param {(value: number) => string} format
 * @param {AbortSignal} signal
 */
export function chart(type, name, points, format, signal) {
  const style = getComputedStyle(document.documentElement);
  const [accent, soft, line] = ["--accent", "--soft", "--line"].map((colour) => style.getPropertyValue(colour));
  const spoken = points.map(([label, value]) => `${label}: ${format(value)}`).join("; ");
  const canvas = el("canvas", { role: "img", "aria-label": `${name}. ${spoken}` });
  const holder = el("div", { class: "chart" }, canvas);
  const drawn = new Chart(canvas, {
    type,
    data: {
      labels: points.map(([label]) => label),
      datasets: [{ label: name, data: points.map(([, value]) => value), backgroundColor: accent, borderColor: accent, borderRadius: 3, stepped: true, pointRadius: 4 }],
    },
    options: {
      animation: false,
      maintainAspectRatio: false,
      plugins: {
        legend: { display: false },
        tooltip: { callbacks: { label: (/** @type {{raw: number}} */ point) => format(point.raw) } },
      },
      scales: {
        x: { grid: { display: false }, ticks: { color: soft, maxRotation: 0, autoSkipPadding: 12 } },
        y: { grace: "5%", grid: { color: line }, border: { display: false }, ticks: { color: soft, maxTicksLimit: 6, callback: format } },
      },
    },
  });
  signal.addEventListener("abort", () => drawn.destroy());
  return holder;
}
