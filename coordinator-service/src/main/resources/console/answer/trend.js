// A breakdown by period, as a line for each item. Positions are percentages, so that text keeps
// its size at any width. An item that a period's list lacks has a gap there, never a zero.
import { h, svg } from "../kit/dom.js";
import { along } from "./scale.js";

/** `said` is the value in words. A rank has no interval.
 * @typedef {{code: string, period: string, said: string, value: number, low?: number,
 *   high?: number | null}} Reading */
/** @typedef {Reading & {x: number}} Point */

/** As many as the eye can tell apart. */
export const COLOURS = 8;
const LABEL_GAP = 12;

/** Runs of points in consecutive lists. @param {(Point | null)[]} points */
function runsOf(points) {
  /** @type {Point[][]} */
  const runs = [[]];
  for (const point of points) {
    if (point) runs.at(-1)?.push(point);
    else runs.push([]);
  }
  return runs.filter((run) => run.length > 0);
}

/** Shows as many labels, evenly spaced, as have room. @param {SVGElement[]} labels @param {number} width */
function thinOut(labels, width) {
  const room = (labels[0]?.getBoundingClientRect().width ?? 0) + LABEL_GAP;
  const every = Math.ceil((room * labels.length) / width);
  for (const [at, label] of labels.entries()) {
    label.setAttribute("visibility", at % every === 0 ? "visible" : "hidden");
  }
}

/** @param {Point[]} run @param {(value: number) => number} y */
function line(run, y) {
  /** @param {"value" | "low" | "high"} end */
  const edge = (end) => run.map((point) => `${point.x},${y(point[end] ?? point.value)}`);
  const marks = run.map(({ x, said, value, low, high }) => [
    low != null &&
      high != null &&
      svg("line", {
        class: "whisker",
        x1: `${x}%`,
        x2: `${x}%`,
        y1: `${y(low)}%`,
        y2: `${y(high)}%`,
      }),
    svg("circle", { cx: `${x}%`, cy: `${y(value)}%`, r: 4 }, svg("title", {}, said)),
  ]);
  return [
    svg(
      "svg",
      { viewBox: "0 0 100 100", preserveAspectRatio: "none" },
      run[0]?.low != null &&
        svg("polygon", {
          class: "band",
          points: [...edge("high"), ...edge("low").reverse()].join(" "),
        }),
      svg("polyline", { points: edge("value").join(" ") }),
    ),
    marks,
  ];
}

/** @param {Item[]} items in the order of their colours */
export const legend = (items) =>
  h(
    "ul",
    { class: "legend" },
    items.map(({ code, label }, at) =>
      h(
        "li",
        { class: `colour${at + 1}`, "data-code": code, tabindex: 0 },
        h("code", {}, code),
        " ",
        label,
      ),
    ),
  );

/** Pointing at an item of the legend picks it out everywhere. @param {HTMLElement} element */
export function linkItems(element) {
  /** @param {Event} event */
  function follow({ target }) {
    const code =
      target instanceof Element && target.closest(".legend [data-code]")?.getAttribute("data-code");
    for (const each of element.querySelectorAll("[data-code]")) {
      each.classList.toggle("dim", Boolean(code) && each.getAttribute("data-code") !== code);
    }
  }
  for (const type of ["pointerover", "pointerleave", "focusin"])
    element.addEventListener(type, follow);
  return element;
}

/** Each item once, those that are listed most often and highest first.
 * @param {(Item & {rank?: number | null})[]} listed */
export function prominent(listed) {
  /** @type {Map<string, {item: Item, weight: number}>} */
  const seen = new Map();
  for (const item of listed) {
    const weight = (seen.get(item.code)?.weight ?? 0) + 1 + 1 / (item.rank ?? 1);
    seen.set(item.code, { item, weight });
  }
  return [...seen.values()].sort((a, b) => b.weight - a.weight).map(({ item }) => item);
}

/**
 * @param {Reading[]} readings
 * @param {{periods: Dimension, asked: string[], items: Item[], scale: Scale, measure: string,
 *   downwards?: boolean}} plan `asked` has the periods that have a list, in order
 */
export function trend(readings, { periods, asked, items, scale, measure, downwards }) {
  const all = periods.values.map(({ value }) => value);
  const span = all.slice(all.indexOf(asked[0] ?? ""), all.indexOf(asked.at(-1) ?? "") + 1);
  const x = (/** @type {number} */ at) => (100 * (at + 0.5)) / span.length;
  /** @param {number} value */
  const height = (value) => (downwards ? along(scale, value) : 100 - along(scale, value));

  const grid = scale.ticks.map((tick) => {
    const y = `${height(tick)}%`;
    return [
      svg("line", { class: tick === 0 ? "zero" : "rule", x1: 0, x2: "100%", y1: y, y2: y }),
      svg("text", { x: -8, y, dy: 4, "text-anchor": "end" }, scale.label(tick)),
    ];
  });

  const labels = span.map((period, at) =>
    svg(
      "text",
      { class: "period", x: `${x(at)}%`, y: "100%", dy: 20, "text-anchor": "middle" },
      period,
    ),
  );
  const lines = items.map(({ code, label }, colour) => {
    const own = new Map(
      readings.filter((each) => each.code === code).map((each) => [each.period, each]),
    );
    const points = span.map((period, at) => {
      const read = own.get(period);
      return read ? { ...read, x: x(at), said: `${code} ${label}, ${period}: ${read.said}` } : null;
    });
    return svg(
      "g",
      { class: `colour${colour + 1}`, "data-code": code },
      runsOf(points).map((run) => line(run, height)),
    );
  });
  const chart = svg(
    "svg",
    { role: "img", "aria-label": `${measure}, by period. The numbers are below.` },
    grid,
    labels,
    lines.reverse(),
  );
  const figure = h("figure", { class: "trend" }, h("figcaption", {}, measure), chart);
  new ResizeObserver(() => thinOut(labels, chart.clientWidth)).observe(figure);
  return figure;
}
