// One list of an answer. A bar is solid only as far as its count surely reaches.
import { h, styled } from "../kit/dom.js";
import { about, number, spelt } from "../kit/format.js";
import { hint } from "../kit/parts.js";
import { along, around } from "./scale.js";

/** A ratio is a point and a whisker, as in a forest plot, since it does not grow from 0.
 * @param {Estimate} estimate @param {Scale} scale */
export function bar({ value, low, high }, scale) {
  const isRatio = scale.place != null;
  const end = high ?? Number.POSITIVE_INFINITY;
  /** @param {string} part @param {number} from @param {number} to */
  const stretch = (part, from, to) =>
    styled(h("span", { class: part }), {
      left: `${along(scale, from)}%`,
      width: `${along(scale, to) - along(scale, from)}%`,
    });
  const open = `${low < scale.least ? " open-low" : ""}${end > scale.most ? " open-high" : ""}`;
  return h(
    "div",
    { class: "bar", "aria-hidden": "true" },
    scale.ticks.map((tick) => stretch(tick === Number(isRatio) ? "zero" : "rule", tick, tick)),
    !isRatio && [low > 0 && stretch("sure", 0, low), end < 0 && stretch("sure", end, 0)],
    stretch(isRatio ? `whisker${open}` : "interval", low, end),
    value != null && stretch(isRatio ? "point" : "estimate", value, value),
  );
}

/** @param {Scale} scale */
export const axis = (scale) =>
  h(
    "div",
    { class: "axis", "aria-hidden": "true" },
    scale.ticks.map((tick) =>
      styled(h("span", {}, scale.label(tick)), { left: `${along(scale, tick)}%` }),
    ),
  );

/** @param {Estimate} estimate @param {Measure} measure @param {Child} [remark] */
export function figure(estimate, measure, remark) {
  const { value, interval } = spelt(estimate, measure);
  return [h("b", {}, value), " ", h("small", {}, interval, remark)];
}

/** @param {RankedItem} item @param {Look} look */
function row({ rank, code, label, count, rate }, { bound, scale, colourOf }) {
  const counted = count != null && bound != null;
  const faint = counted && Math.abs(count) <= bound;
  return h(
    "li",
    { class: `${colourOf(code)}${faint ? " faint" : ""}`, "data-code": code },
    h("span", { class: "rank" }, String(rank)),
    h("span", { class: "item" }, h("code", {}, code), " ", h("span", { class: "label" }, label)),
    counted && [
      h(
        "span",
        { class: "count" },
        figure(around(count, bound), "COUNT", faint && h("i", {}, " may be zero")),
      ),
      rate && h("span", { class: "rate" }, figure(rate, "RATE")),
      bar(around(count, bound), scale),
    ],
  );
}

/** @param {AnswerList} list @param {Look} look */
export const personsIn = ({ persons }, { personsBound, isDifference }) =>
  persons != null &&
  personsBound != null &&
  `${isDifference ? "A difference of " : ""}${about(persons)} ±\u00a0${number(personsBound)} persons`;

/** @param {AnswerList} list @param {string} title @param {Look} look */
export function panel(list, title, look) {
  const persons = personsIn(list, look);
  return h(
    "section",
    { class: "panel ranked" },
    (title || persons) &&
      h("header", {}, title && h("h3", {}, title), persons && h("small", {}, persons)),
    list.items.length > 0 && [
      h(
        "ol",
        { class: "ranking" },
        list.items.map((item) => row(item, look)),
      ),
      look.bound != null && axis(look.scale),
    ],
    list.ending && hint(list.ending),
  );
}

/** What the parts of a bar mean. @param {number} confidence */
export const barKey = (confidence) =>
  h(
    "p",
    { class: "key" },
    h("span", {}, h("i", { class: "estimate" }), "Noisy value"),
    h(
      "span",
      {},
      h("i", { class: "interval" }),
      `Where the true one lies, with ${Math.round(100 * confidence)}% confidence`,
    ),
  );
