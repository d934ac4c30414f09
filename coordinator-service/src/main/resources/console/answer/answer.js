import { h } from "../kit/dom.js";
import { spelt } from "../kit/format.js";
import { inFormWords } from "../kit/labels.js";
import { card, empty, hint, notice } from "../kit/parts.js";
import { barKey, panel } from "./bars.js";
import { breakdown, partition, titleOf } from "./breakdown.js";
import { around, scaleFor } from "./scale.js";
import { COLOURS, legend, linkItems, prominent, trend } from "./trend.js";

const MOST_TRENDS = 24;
const MOST_TICKS = 12;

/** @param {Job} job @param {AnswerList[]} lists @param {Dimension[]} dimensions
 * @param {string[]} coloured @returns {Look} */
function lookOf({ accuracy, parameters }, lists, dimensions, coloured) {
  const personsBound = accuracy.countErrorBound ?? undefined;
  const bound = parameters.persons === "ONLY" ? undefined : personsBound;
  const counts = lists.flatMap((list) => list.items.map((item) => item.count ?? 0));
  return {
    bound,
    personsBound,
    scale: scaleFor(
      counts.map((count) => around(count, bound ?? 0)),
      "COUNT",
    ),
    isDifference: parameters.minus != null,
    colourOf: (code) => (lists.length === 1 ? "plain" : `colour${coloured.indexOf(code) + 1}`),
    labelOf(name, value) {
      const dimension = dimensions.find((each) => each.name === name);
      const label = dimension?.values.find((each) => each.value === value)?.label;
      return dimension?.isPeriod ? (label ?? "The whole period") : `${name}: ${label ?? value}`;
    },
  };
}

/** Without counts, the height is the rank. @param {Look} look @param {number} top */
function heights({ bound, scale, isDifference }, top) {
  if (bound != null) {
    return { scale, measure: `${isDifference ? "Difference in persons" : "Persons"}, with noise` };
  }
  const ticks = Array.from({ length: top }, (_, at) => at + 1).filter(
    (rank) => top <= MOST_TICKS || rank === 1 || rank % 10 === 0,
  );
  const ranks = { least: 0.5, most: top + 0.5, ticks, label: String };
  return { scale: ranks, measure: "Noisy rank", downwards: true };
}

/** @param {RankedItem} item @param {string} period @param {Look} look */
function reading({ code, rank, count }, period, { bound }) {
  if (bound == null || count == null) return { code, period, value: rank, said: `rank ${rank}` };
  const { value, interval } = spelt(around(count, bound), "COUNT");
  return { ...around(count, bound), code, period, value: count, said: `${value} ${interval}` };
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
  const plan = { periods, items: drawn, ...heights(look, top ?? 1) };
  const periodOf = (/** @type {AnswerList} */ list) => list.group[periods.name] ?? "";
  const charts = series.slice(0, MOST_TRENDS).map((part) =>
    h(
      "section",
      { class: "panel" },
      others.length > 0 && part[0] && h("h3", {}, titleOf(part[0], others, look)),
      trend(
        part.flatMap((list) => list.items.map((item) => reading(item, periodOf(list), look))),
        { ...plan, asked: part.map(periodOf) },
      ),
    ),
  );
  return [
    h("div", { class: "trends" }, charts),
    legend(drawn),
    hint(
      look.bound == null
        ? "Lines that cross may be noise. "
        : "A band shows where the true count lies; a change inside it may be noise. ",
      "A gap means that the item was not on that period's list, not that it had no cases. ",
      items.length > drawn.length && `Only ${COLOURS} items are drawn; the lists have all. `,
      series.length > MOST_TRENDS && `Only the first ${MOST_TRENDS} groups are drawn.`,
    ),
    h("h3", { class: "divider" }, "Each period's list"),
  ];
}

/** @param {Job} job @param {Answer} answer @param {Dimension[]} dimensions */
export function answerCard(job, { caution, lists }, dimensions) {
  const { parameters, accuracy } = job;
  const by = parameters.by ?? [];
  const items = prominent(lists.flatMap((list) => list.items));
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
        " Items closer than the ranking's error may be swapped or left out. This answer gives no counts, so it does not say how far ahead an item is.",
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
