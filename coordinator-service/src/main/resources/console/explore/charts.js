// The four ways to look at a table. Every figure is one that the view route gave.
import { ratioScale, scaleFor } from "../answer/scale.js";
import { COLOURS, legend, linkItems, prominent, trend } from "../answer/trend.js";
import { h } from "../kit/dom.js";
import { about, counted, spelt } from "../kit/format.js";
import { hint } from "../kit/parts.js";
import { inWords } from "./choices.js";
import { figures, itemOf, personsOf } from "./rows.js";

/** `ask` views the table with the user's choices, changed as it is told.
 * @typedef {{ask: (change?: ViewRequest, limit?: number) => Promise<TableView>, request: ViewRequest,
 *   sides: string[], dimensions: Dimension[], holdsDifferences: boolean}} Context */
/** `view` is the one that is read back and exported.
 * @typedef {(context: Context) => Promise<{view: TableView, drawn: Child}>} Chart */

const MOST_LISTS = 60;
const ALL_COUNTS = 10_000;

/** Asks for the rows of just these items. @param {Item[]} items @returns {ViewRequest} */
const only = (items) => ({ among: items.map(({ code }) => code), top: 0, order: undefined });

/** @param {Context} context @returns {[Measure, string]} */
function measureIn({ request, holdsDifferences }) {
  const measure = request.measure ?? "COUNT";
  return [measure, measure === "RATE" ? "Rate" : holdsDifferences ? "Difference" : "Count"];
}

/** @param {{group?: Record<string, string> | null}} row @param {Dimension} dimension */
const valueIn = ({ group }, { name }) => group?.[name] ?? "";

/** The persons of the chosen groups, by each attribute in turn. @param {Context} context */
async function makeUp({ ask, dimensions }) {
  const parts = dimensions
    .filter(({ isPeriod }) => !isPeriod)
    .map(async (dimension) => {
      const by = [dimension.name];
      const { groups } = await ask({ by, among: [], top: 0, order: undefined }, 1);
      return groups.flatMap((list) =>
        list.persons
          ? [{ ...list.persons, name: inWords(dimension, [valueIn(list, dimension)]) }]
          : [],
      );
    });
  return (await Promise.all(parts)).flat();
}

/** @type {Chart} */
export async function characteristics(context) {
  const { ask, request, dimensions, holdsDifferences } = context;
  const by = dimensions.find(({ name }) => request.by?.includes(name));
  const [view, persons] = await Promise.all([ask(), by ? [] : makeUp(context)]);
  const [measure, title] = measureIn(context);
  const noun = holdsDifferences ? "Difference in persons" : "Persons";
  const scale = scaleFor(view.items, measure);
  const lists = view.groups.slice(0, MOST_LISTS).map((list) => {
    const rows = view.items.filter((row) => !by || valueIn(row, by) === valueIn(list, by));
    /** @param {ViewRow} row */
    const name = (row) => [
      itemOf(row),
      measure === "RATE" && h("small", { class: "behind" }, `${about(row.count)} persons`),
    ];
    return [
      h("h3", {}, by && inWords(by, [valueIn(list, by)]), " ", personsOf(list.persons, noun)),
      figures("Item", name, rows, [{ title, of: (row) => row, measure, colour: "plain" }], scale),
      list.ending && hint(list.ending),
    ];
  });
  const drawn = [
    lists,
    view.groups.length > MOST_LISTS && hint(`These are the first ${MOST_LISTS} lists.`),
    figures(
      "Group",
      (row) => row.name,
      persons,
      [
        {
          title: noun,
          of: (row) => row,
          measure: "COUNT",
          colour: "colour0",
        },
      ],
      scaleFor(persons, "COUNT"),
    ),
  ];
  return { view, drawn };
}

/** @param {TableView} view @param {string[]} sides */
const twoGroups = ({ groups: [list] }, sides) =>
  h(
    "p",
    { class: "sides" },
    [list?.persons, list?.minusPersons].map((persons, at) =>
      h("span", { class: `colour${at + 1}` }, h("b", {}, sides[at]), personsOf(persons)),
    ),
  );

/** @type {Chart} */
export async function sideBySide(context) {
  const { ask, request, sides } = context;
  const view = await ask();
  const [measure] = measureIn(context);
  const groups =
    view.items.length === 0 ? [] : [request.within, { ...request.within, ...request.minus }];
  const own = await Promise.all(
    groups.map(async (within) => (await ask({ ...only(view.items), within, minus: {} })).items),
  );
  const scale = scaleFor(own.flat(), measure, 4);
  const columns = own.map((rows, at) => ({
    title: sides[at],
    of: (/** @type {ViewRow} */ row) => rows.find(({ index }) => index === row.index),
    measure,
    colour: `colour${at + 1}`,
  }));
  const drawn = [
    twoGroups(view, sides),
    figures(
      "Item",
      itemOf,
      view.items,
      [...columns, { title: "Difference", of: (row) => row, measure }],
      scale,
    ),
    view.groups.map(({ ending }) => ending && hint(ending)),
  ];
  return { view, drawn };
}

/** @type {Chart} */
export async function forest({ ask, sides }) {
  const view = await ask();
  /** @param {ViewRow} row */
  const name = (row) => [
    itemOf(row),
    h("small", { class: "behind" }, `${about(row.count)} against ${about(row.minusCount ?? 0)}`),
  ];
  const drawn = [
    twoGroups(view, sides),
    figures(
      "Item",
      name,
      view.items,
      [
        {
          title: "Ratio of rates",
          of: (row) => row,
          measure: "RATIO",
          colour: "plain",
        },
      ],
      ratioScale(view.items),
    ),
    view.groups.map(({ ending }) => ending && hint(ending)),
    hint(
      `Right of 1, an item is more common in “${sides[0]}”. A line that crosses 1 may be noise.`,
    ),
  ];
  return { view, drawn };
}

/** @type {Chart} */
export async function overTime(context) {
  const { ask, request, dimensions } = context;
  const periods = /** @type {Dimension} */ (dimensions.find(({ isPeriod }) => isPeriod));
  const ranks = request.top !== 0;
  const found = await ask(ranks ? { top: COLOURS } : {}, ranks ? ALL_COUNTS : COLOURS);
  const items = prominent(found.items).slice(0, COLOURS);
  if (items.length === 0) return { view: found, drawn: hint(found.groups[0]?.ending) };
  const view = await ask(only(items), ALL_COUNTS);
  const [measure, title] = measureIn(context);
  const readings = view.items.flatMap((row) => {
    const { value, interval } = spelt(row, measure);
    const said = `${value} ${interval}`;
    return row.value == null
      ? []
      : [{ ...row, value: row.value, period: valueIn(row, periods), said }];
  });
  const asked = view.groups.map((list) => valueIn(list, periods));
  const scale = scaleFor(view.items, measure);
  const columns = items.map(({ code }) => ({
    title: code,
    of: (/** @type {string} */ period) =>
      view.items.find((row) => row.code === code && valueIn(row, periods) === period),
    measure,
  }));
  const chart = h(
    "div",
    {},
    trend(readings, { periods, asked, items, scale, measure: `${title}, with noise` }),
    legend(items),
    hint(
      `A trend draws at most ${counted(COLOURS, "item")}: choose others under “Codes”. A change inside a band may be noise.`,
      measure === "RATE" && " A period's rate is among the persons who have a record in it.",
    ),
    h("details", {}, h("summary", {}, "The numbers"), figures("Period", String, asked, columns)),
  );
  return { view, drawn: linkItems(chart) };
}
