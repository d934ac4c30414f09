// A breakdown by period, as a line for each item. Positions are percentages, so that text keeps
// its size at any width. An item that a period's list lacks has a gap there, never a zero.
import { h, svg } from "../kit/dom.js";
import { about } from "../kit/format.js";
import { interval } from "./bars.js";
import { along, tickLabel } from "./scale.js";

/** @typedef {{x: number, period: string, item: RankedItem}} Point */

const MOST_TICKS = 12;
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

/** Without counts, the height is the rank. @param {Look} look @param {number} top */
function heights({ bound, scale }, top) {
  if (bound != null) {
    const y = (/** @type {number} */ value) => 100 - along(scale, value);
    return { y, ticks: scale.ticks, valueIn: (/** @type {RankedItem} */ item) => item.count ?? 0 };
  }
  const ranks = Array.from({ length: top }, (_, at) => at + 1);
  return {
    y: (/** @type {number} */ rank) => (100 * (rank - 0.5)) / top,
    ticks: ranks.filter((rank) => top <= MOST_TICKS || rank === 1 || rank % 10 === 0),
    valueIn: (/** @type {RankedItem} */ item) => item.rank,
  };
}

/** @param {Point[]} run @param {Look} look @param {ReturnType<typeof heights>} axis */
function line(run, { bound }, { y, valueIn }) {
  const edge = (/** @type {number} */ shift) =>
    run.map(({ x, item }) => `${x},${y(valueIn(item) + shift)}`);
  const marks = run.map(({ x, period, item }) => {
    const value = valueIn(item);
    const said = bound == null ? `rank ${value}` : `${about(value)} (${interval(value, bound)})`;
    return [
      bound != null &&
        svg("line", {
          class: "whisker",
          x1: `${x}%`,
          x2: `${x}%`,
          y1: `${y(value - bound)}%`,
          y2: `${y(value + bound)}%`,
        }),
      svg(
        "circle",
        { cx: `${x}%`, cy: `${y(value)}%`, r: 4 },
        svg("title", {}, `${item.code} ${item.label}, ${period}: ${said}`),
      ),
    ];
  });
  return [
    svg(
      "svg",
      { viewBox: "0 0 100 100", preserveAspectRatio: "none" },
      bound != null &&
        svg("polygon", {
          class: "band",
          points: [...edge(bound), ...edge(-bound).reverse()].join(" "),
        }),
      svg("polyline", { points: edge(0).join(" ") }),
    ),
    marks,
  ];
}

/**
 * @param {AnswerList[]} lists one for each period, in order
 * @param {{periods: Dimension, codes: string[], top: number}} plan
 * @param {Look} look
 */
export function trend(lists, { periods, codes, top }, look) {
  const all = periods.values.map(({ value }) => value);
  const places = lists.map((list) => all.indexOf(list.group[periods.name] ?? ""));
  const first = Math.min(...places);
  const span = all.slice(first, Math.max(...places) + 1);
  const x = (/** @type {number} */ at) => (100 * (at + 0.5)) / span.length;
  const axis = heights(look, top);
  const byPeriod = new Map(lists.map((list) => [list.group[periods.name], list]));

  const grid = axis.ticks.map((tick) => {
    const y = `${axis.y(tick)}%`;
    return [
      svg("line", { class: tick === 0 ? "zero" : "rule", x1: 0, x2: "100%", y1: y, y2: y }),
      svg("text", { x: -8, y, dy: 4, "text-anchor": "end" }, tickLabel(tick)),
    ];
  });

  const labels = span.map((period, at) =>
    svg(
      "text",
      { class: "period", x: `${x(at)}%`, y: "100%", dy: 20, "text-anchor": "middle" },
      period,
    ),
  );
  const lines = codes.toReversed().map((code) => {
    const points = span.map((period, at) => {
      const item = byPeriod.get(period)?.items.find((each) => each.code === code);
      return item ? { x: x(at), period, item } : null;
    });
    return svg(
      "g",
      { class: look.colourOf(code), "data-code": code },
      runsOf(points).map((run) => line(run, look, axis)),
    );
  });
  const measure =
    look.bound == null
      ? "Noisy rank"
      : look.isDifference
        ? "Difference in persons, with noise"
        : "Persons, with noise";
  const chart = svg(
    "svg",
    { role: "img", "aria-label": `${measure}, by period. The lists below have the numbers.` },
    grid,
    labels,
    lines,
  );
  const figure = h("figure", { class: "trend" }, h("figcaption", {}, measure), chart);
  new ResizeObserver(() => thinOut(labels, chart.clientWidth)).observe(figure);
  return figure;
}
