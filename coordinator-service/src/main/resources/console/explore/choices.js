// The controls beside a table. They offer only what that table can answer.
import { get, Problem } from "../kit/api.js";
import { codeSuggestions, MOST_SUGGESTED, split } from "../kit/codes.js";
import { fill, h } from "../kit/dom.js";
import { field, input, select } from "../kit/forms.js";
import { chips, chosenIn, exclude, WHOLE } from "../question/groups.js";
import { findItems } from "../study/items.js";

/** What a chart needs chosen: lists side by side, two groups, or every period.
 * @typedef {"lists" | "sides" | "periods"} Layout */
/** @typedef {{request: ViewRequest, sides: string[]}} Chosen */

const FEW_ITEMS = 10;
const SHOWN = {
  "HIGHEST 10": "The 10 highest",
  "HIGHEST 25": "The 25 highest",
  "HIGHEST 100": "The 100 highest",
  "LOWEST 10": "The 10 lowest",
  "HIGHEST 0": "All, in the list's order",
};

/** The names that the table is broken down by, with the values that it has.
 * @param {JobRequest} made @param {Dimension[]} dimensions @returns {Dimension[]} */
export const dimensionsOf = ({ by, within }, dimensions) =>
  dimensions
    .filter(({ name }) => by?.includes(name))
    .map((dimension) => {
      const kept = chosenIn(within, dimension.name);
      const whole = dimension.isPeriod ? [{ value: WHOLE, label: "The whole period" }] : [];
      const values = [...whole, ...dimension.values].filter(({ value }) => kept?.includes(value));
      return kept ? { ...dimension, values } : dimension;
    })
    .filter(({ values }) => values.length > 1);

/** @param {Dimension} dimension @param {string[]} chosen */
export const inWords = ({ name, isPeriod, values }, chosen) =>
  (isPeriod ? "" : `${name}: `) +
  values
    .filter(({ value }) => chosen.includes(value))
    .map(({ label }) => label)
    .join(", ");

/** @param {Dimension} dimension */
function chooser(dimension) {
  const { name, isPeriod } = dimension;
  const all = dimension.values.map(({ value }) => value);
  const type = isPeriod ? "radio" : "checkbox";
  const latest = all.toReversed();
  const usual = isPeriod ? [all.includes(WHOLE) ? WHOLE : (latest[0] ?? "")] : all;
  const kept = chips(dimension, "", type, usual);
  const first = chips(dimension, "These", type, (isPeriod ? latest : all).slice(0, 1));
  const second = chips(dimension, "Against", type, (isPeriod ? latest : all).slice(1, 2));
  exclude(first, second);
  exclude(second, first);
  const element = h(
    "fieldset",
    {},
    h("legend", {}, name),
    kept.element,
    first.element,
    second.element,
  );

  /** @param {boolean} compared @param {boolean} listed */
  function arrange(compared, listed) {
    element.hidden = isPeriod && listed;
    kept.element.hidden = compared;
    first.element.hidden = second.element.hidden = !compared;
  }

  function read() {
    const [own, minus] = (kept.element.hidden ? [first, second] : [kept]).map((row) =>
      row.ticked(),
    );
    if (own?.length === 0 || minus?.length === 0) {
      throw new Problem(`Choose ${minus ? "a value on each side" : "a value"} for ${name}.`);
    }
    return { dimension, within: element.hidden || own?.length === all.length ? null : own, minus };
  }

  return { name, element, arrange, read };
}

/** A chapter is a range of codes, which can then be changed by hand.
 * @param {Visit} visit @param {Study} study */
function itemChooser({ signal }, study) {
  const codes = input("codes", { placeholder: "A word, I50* or I00..I99" });
  const chapter = select("chapter", { "": "All items" });
  const chapters = field("Chapter", chapter);
  chapters.hidden = true;
  chapter.addEventListener("change", () => {
    codes.value = chapter.value;
  });
  codes.addEventListener("change", () => {
    chapter.value = codes.value;
  });
  get(`/console/studies/${study.id}/chapters`, signal).then(
    (/** @type {Chapter[]} */ found) => {
      chapter.append(...found.map(({ range, title }) => h("option", { value: range }, title)));
      chapters.hidden = found.length === 0;
    },
    // The codes can still be typed.
    () => {},
  );
  const suggestions = codeSuggestions(codes, async (search) => {
    const found = await findItems(study, { search, offset: 0, limit: MOST_SUGGESTED }, signal);
    return found.isPattern ? [] : found.page.items.map(({ code, label }) => ({ code, label }));
  });
  const element = h("div", {}, chapters, field("Codes", codes), suggestions);
  return { element, read: () => split(codes.value) };
}

/** @param {Visit} visit @param {Job} job @param {Study} study @param {Dimension[]} dimensions
 * @param {boolean} hasRates */
export function choices(visit, job, study, dimensions, hasRates) {
  const names = Object.fromEntries(dimensions.map(({ name }) => [name, name]));
  const periods = dimensions.find(({ isPeriod }) => isPeriod)?.name ?? "";
  const byCodes = study.attributes?.find(({ codes }) => codes)?.name;
  const counted = new Set(job.result?.items.map(({ index }) => index)).size;
  const isSmall = job.result?.countsOmitted == null && counted <= FEW_ITEMS;
  const measure = select("measure", { RATE: "Rate", COUNT: "Count" }, hasRates ? "RATE" : "COUNT");
  const shown = select("shown", SHOWN, isSmall ? "HIGHEST 0" : "");
  const compare = select("compare", names, byCodes);
  const listBy = select("by", { "": "Nothing", ...names });
  const choosers = dimensions.map(chooser);
  const items = itemChooser(visit, study);
  const fields = {
    measure: field("Measure", measure),
    compare: field("Compare by", compare),
    by: field("A list for each", listBy),
  };
  const element = h("div", { class: "choices" });
  fill(
    element,
    fields.compare,
    choosers.map((each) => each.element),
    fields.by,
    job.parameters.persons !== "ONLY" && [items.element, fields.measure, field("Show", shown)],
  );

  /** Shows the controls of a chart, and reads them.
   * @param {Layout} layout @param {Measure} [fixed] @returns {Chosen} */
  function read(layout, fixed) {
    const by = { lists: listBy.value, sides: "", periods }[layout];
    fields.measure.hidden = !hasRates || fixed != null;
    fields.compare.hidden = layout !== "sides";
    fields.by.hidden = layout !== "lists" || dimensions.length === 0;
    for (const { name, arrange } of choosers) {
      arrange(layout === "sides" && name === compare.value, name === by);
    }
    const chosen = choosers.map((each) => each.read());
    /** @param {"within" | "minus"} side */
    const valuesOn = (side) =>
      Object.fromEntries(
        chosen.flatMap((each) => (each[side] ? [[each.dimension.name, each[side]]] : [])),
      );
    const [order, top] = shown.value.split(" ");
    return {
      request: {
        measure: fixed ?? (measure.value === "RATE" ? "RATE" : "COUNT"),
        top: Number(top),
        order: order === "LOWEST" ? order : undefined,
        among: items.read(),
        within: valuesOn("within"),
        minus: valuesOn("minus"),
        by: by ? [by] : [],
      },
      sides: chosen.flatMap(({ dimension, within, minus }) =>
        within && minus ? [inWords(dimension, within), inWords(dimension, minus)] : [],
      ),
    };
  }

  return { element, read };
}
