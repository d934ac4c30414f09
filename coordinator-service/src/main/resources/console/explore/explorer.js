// A finished table as a place to explore. Each choice asks the view route, which spends nothing.
import { get, getFile } from "../kit/api.js";
import { download, fill, h } from "../kit/dom.js";
import { number } from "../kit/format.js";
import { inFormWords } from "../kit/labels.js";
import { failure, hint, loading, task } from "../kit/parts.js";
import { WHOLE } from "../question/groups.js";
import { characteristics, forest, overTime, sideBySide } from "./charts.js";
import { choices, dimensionsOf } from "./choices.js";

/** `lack` says why this table cannot be drawn so, if it cannot.
 * @typedef {{title: string, chart: import("./charts.js").Chart, measure?: Measure,
 *   layout: import("./choices.js").Layout, lack?: string | false}} Tab */

/** More would not be read, and their codes must fit in an address. */
const MOST_ROWS = 100;
const MOST_ROWS_IN_LISTS = 1000;

/** @param {ViewRequest} request @param {Record<string, string | number>} more */
function queryOf({ measure, top, order, among, by, within, minus }, more) {
  /** @param {ViewRequest["within"]} groups */
  const named = (groups) =>
    Object.entries(groups ?? {}).map(([name, values]) => `${name}=${values.join(",")}`);
  const all = {
    measure,
    top,
    order,
    among: among?.join(","),
    by,
    within: named(within),
    minus: named(minus),
    ...more,
  };
  return new URLSearchParams(
    Object.entries(all).flatMap(([name, given]) =>
      [given ?? []].flat().map((value) => [name, String(value)]),
    ),
  );
}

/** @param {JobRequest} made @param {Dimension[]} dimensions @param {boolean} hasRates
 * @returns {Tab[]} */
function tabsFor({ minus, persons }, dimensions, hasRates) {
  const noItems = persons === "ONLY" && "a table that counts items";
  const noSides =
    noItems ||
    (minus != null && "a table of counts, not of differences") ||
    (dimensions.length === 0 && "a table with several lists");
  const periods = dimensions.find(({ isPeriod }) => isPeriod)?.values ?? [];
  const noPeriods = periods.filter(({ value }) => value !== WHOLE).length < 2;
  return [
    { title: "Characteristics", chart: characteristics, layout: "lists" },
    { title: "Side by side", chart: sideBySide, layout: "sides", lack: noSides },
    {
      title: "Ratios",
      chart: forest,
      layout: "sides",
      measure: "RATIO",
      lack: noSides || (!hasRates && "a table that counts persons"),
    },
    {
      title: "Trend",
      chart: overTime,
      layout: "periods",
      lack: noItems || (noPeriods && "a table of several periods"),
    },
  ];
}

/** @param {Job} job @param {TableView} view @param {Child} drawn */
function staged({ id }, view, drawn) {
  /** @param {"csv" | "xlsx"} format */
  const save = (format) => async () =>
    download(
      `hushmax-${id}-view.${format}`,
      await getFile(`/jobs/${id}/view/export?${queryOf(view.parameters, { format })}`),
    );
  return [
    drawn,
    view.next != null &&
      hint(
        `These are the first ${number(view.items.length)} of ${number(view.total)} rows. The export has them all.`,
      ),
    h("p", { class: "caution" }, inFormWords(view.caution)),
    h(
      "p",
      { class: "actions" },
      task("This view as CSV", save("csv")),
      task("This view as xlsx", save("xlsx")),
    ),
  ];
}

/** @param {Visit} visit @param {Job} job @param {Study} study @param {Dimension[]} ofStudy */
export function explorer(visit, job, study, ofStudy) {
  const made = job.parameters;
  const dimensions = dimensionsOf(made, ofStudy);
  const holdsDifferences = made.minus != null;
  const hasRates = !holdsDifferences && job.result?.groups?.[0]?.persons != null;
  const tabs = tabsFor(made, dimensions, hasRates);
  const controls = choices(visit, job, study, dimensions, hasRates);
  // A table of periods, without their whole, was asked for as a trend.
  const isTrend = dimensions.some(({ isPeriod, values }) => isPeriod && values[0]?.value !== WHOLE);
  const first =
    tabs.findLast(({ layout, lack }) => isTrend && layout === "periods" && !lack) ?? tabs[0];
  const radios = tabs.map((tab) =>
    h("input", { type: "radio", name: "chart", checked: tab === first }),
  );
  const question = h("h2", { "aria-live": "polite" });
  const stage = h("div", { class: "stage" }, loading());
  let latest = new AbortController();

  /** @param {Tab} tab @param {AbortSignal} signal */
  async function draw({ title, chart, layout, measure, lack }, signal) {
    if (lack)
      return { asked: title, shown: hint(`This view needs ${lack}. Ask for one in a new job.`) };
    const { request, sides } = controls.read(layout, measure);
    const rows = request.by?.length ? MOST_ROWS_IN_LISTS : MOST_ROWS;
    /** @type {import("./charts.js").Context["ask"]} */
    const ask = (change, limit = rows) =>
      get(`/jobs/${job.id}/view?${queryOf({ ...request, ...change }, { limit })}`, signal);
    const { view, drawn } = await chart({ ask, request, sides, dimensions, holdsDifferences });
    return { asked: view.question, shown: staged(job, view, drawn) };
  }

  async function update() {
    latest.abort();
    latest = new AbortController();
    const signal = AbortSignal.any([latest.signal, visit.signal]);
    const tab = /** @type {Tab} */ (tabs[radios.findIndex((radio) => radio.checked)]);
    controls.element.hidden = Boolean(tab.lack);
    stage.classList.add("stale");
    const { asked, shown } = await draw(tab, signal).catch((error) => ({
      asked: "",
      shown: failure(error),
    }));
    if (signal.aborted) return;
    fill(question, asked);
    fill(stage, shown);
    stage.classList.remove("stale");
  }

  update();
  return h(
    "section",
    { class: "card explorer", onchange: update },
    h(
      "div",
      { class: "tabs", role: "radiogroup", "aria-label": "View" },
      tabs.map(({ title }, at) => h("label", {}, radios[at], title)),
      h("small", {}, "Exploring spends nothing."),
    ),
    controls.element,
    h("div", { class: "shown" }, question, stage),
  );
}
