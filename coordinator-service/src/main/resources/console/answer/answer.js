import { h } from "../kit/dom.js";
import { inFormWords } from "../kit/labels.js";
import { card, empty, hint, notice } from "../kit/parts.js";
import { barKey, panel } from "./bars.js";
import { breakdown, partition, titleOf } from "./breakdown.js";
import { scaleFor } from "./scale.js";
import { trend } from "./trend.js";

/** As many as the eye can tell apart. */
const COLOURS = 8;
const MOST_TRENDS = 24;

/** Each item once, those that are listed most often and highest first. @param {AnswerList[]} lists */
function prominent(lists) {
  /** @type {Map<string, {item: Item, weight: number}>} */
  const seen = new Map();
  for (const item of lists.flatMap((list) => list.items)) {
    const weight = (seen.get(item.code)?.weight ?? 0) + 1 + 1 / item.rank;
    seen.set(item.code, { item, weight });
  }
  return [...seen.values()].sort((a, b) => b.weight - a.weight).map(({ item }) => item);
}

/** @param {Job} job @param {AnswerList[]} lists @param {Dimension[]} dimensions
 * @param {string[]} coloured @returns {Look} */
function lookOf({ accuracy, parameters }, lists, dimensions, coloured) {
  const bound = accuracy.countErrorBound ?? undefined;
  const counts = lists.flatMap((list) => list.items.map((item) => item.count ?? 0));
  return {
    bound,
    scale: scaleFor(counts, bound ?? 0),
    ranked: parameters.top !== 0,
    isDifference: parameters.minus != null,
    colourOf: (code) => (lists.length === 1 ? "plain" : `colour${coloured.indexOf(code) + 1}`),
    labelOf(name, value) {
      const dimension = dimensions.find((each) => each.name === name);
      const label = dimension?.values.find((each) => each.value === value)?.label;
      return dimension?.isPeriod ? (label ?? "The whole period") : `${name}: ${label ?? value}`;
    },
  };
}

/** @param {AnswerList[]} lists @param {JobRequest} asked @param {Dimension} periods
 * @param {Item[]} items @param {Look} look */
function trends(lists, { by, top }, periods, items, look) {
  const others = (by ?? []).filter((name) => name !== periods.name);
  const dated = lists.filter(({ group }) =>
    periods.values.some(({ value }) => value === group[periods.name]),
  );
  const series = partition(dated, others).filter((part) =>
    part.some((list) => list.items.length > 0),
  );
  const drawn = items.slice(0, COLOURS);
  const plan = { periods, codes: drawn.map((item) => item.code), top: top ?? 1 };
  const charts = series
    .slice(0, MOST_TRENDS)
    .map((part) =>
      h(
        "section",
        { class: "panel" },
        others.length > 0 && part[0] && h("h3", {}, titleOf(part[0], others, look)),
        trend(part, plan, look),
      ),
    );
  const legend = drawn.map(({ code, label }) =>
    h(
      "li",
      { class: look.colourOf(code), "data-code": code, tabindex: 0 },
      h("code", {}, code),
      " ",
      label,
    ),
  );
  return [
    h("div", { class: "trends" }, charts),
    h("ul", { class: "legend" }, legend),
    hint(
      look.bound == null
        ? "Lines that cross may be noise. "
        : "A band shows where the true count lies; a change inside it may be noise. ",
      look.ranked &&
        "A gap means that the item was not on that period's list, not that it had no cases. ",
      items.length > drawn.length && `Only ${COLOURS} items are drawn; the lists have all. `,
      series.length > MOST_TRENDS && `Only the first ${MOST_TRENDS} groups are drawn.`,
    ),
    h("h3", { class: "divider" }, "Each period's list"),
  ];
}

/** Pointing at an item of the legend picks it out everywhere. @param {HTMLElement} element */
function linkItems(element) {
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

/** @param {Job} job @param {Answer} answer @param {Dimension[]} dimensions */
export function answerCard(job, { caution, lists }, dimensions) {
  const { parameters, accuracy } = job;
  const by = parameters.by ?? [];
  const items = prominent(lists);
  const look = lookOf(
    job,
    lists,
    dimensions,
    items.slice(0, COLOURS).map((item) => item.code),
  );
  const periods = dimensions.find(({ name, isPeriod }) => isPeriod && by.includes(name));
  const isTrend = periods && items.length > 0 && partition(lists, [periods.name]).length > 1;
  const element = card(
    "",
    notice(
      "info",
      inFormWords(caution),
      look.bound == null &&
        " Items closer than that may be swapped or left out. This answer gives no counts, so it does not say how far ahead an item is.",
    ),
    items.length === 0 && empty("No item stood out from the noise"),
    isTrend && trends(lists, parameters, periods, items, look),
    look.bound != null && items.length > 0 && barKey(accuracy.confidence),
    by.length > 0
      ? breakdown(lists, by, look)
      : h(
          "div",
          { class: "single" },
          lists.map((list) => panel(list, "", look)),
        ),
  );
  element.classList.add("answer");
  return isTrend ? linkItems(element) : element;
}
