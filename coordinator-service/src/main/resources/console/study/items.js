import { get } from "../kit/api.js";
import { h } from "../kit/dom.js";
import { some } from "../kit/format.js";
import { labelled } from "../kit/labels.js";
import { hint } from "../kit/parts.js";
import { list, query } from "../kit/table.js";

labelled("search", "Search");

export const SEARCH_HELP =
  "By code or words, by a prefix such as E11*, or by a range such as I00..I99.";

/** @type {Column<Item>[]} */
export const ITEM_COLUMNS = [
  ["Code", (item) => h("code", {}, item.code)],
  ["Label", (item) => [item.label, item.codes && hint(some(item.codes))]],
];

/** @param {Study} study @param {import("../kit/table.js").Wanted} wanted @param {AbortSignal} signal
 * @returns {Promise<Found>} */
export const findItems = (study, wanted, signal) =>
  get(`/console/studies/${study.id}/items${query(wanted)}`, signal);

/** @param {Visit} visit @param {Study} study */
export const itemList = (visit, study) =>
  list(visit, {
    name: "items",
    columns: ITEM_COLUMNS,
    key: (item) => item.code,
    load: async (wanted) => (await findItems(study, wanted, visit.signal)).page,
    nothing: null,
    rows: 10,
    search: { label: "Find an item", help: SEARCH_HELP },
  });
