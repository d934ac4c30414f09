import { get } from "../kit/api.js";
import { number, time } from "../kit/format.js";
import { badge, budget, card, empty, heading, hint, link } from "../kit/parts.js";
import { from, pagedTable } from "../kit/table.js";

/** @type {Column<Study>[]} */
const COLUMNS = [
  [
    "Study",
    (study) => [link(`#/studies/${study.id}`, study.name, "name"), hint(time(study.createdAt))],
  ],
  ["Status", (study) => badge(study.status)],
  ["Items", (study) => number(study.itemCount)],
  ["Submissions", (study) => number(study.submissions)],
  ["Privacy budget", budget],
];

/** @param {Visit} visit */
export async function studiesPage({ me, signal, show }) {
  /** @type {(offset: number) => Promise<Page<Study>>} */
  const load = (offset) => get(`/studies${from(offset)}`, signal);
  const first = await load(0);
  const mayCreate = me.role !== "CONTRIBUTOR";
  const advice = mayCreate
    ? "Create one from a list of codes, then invite hospitals to submit."
    : "A study appears here once an analyst has opened it to you.";
  show(
    heading("Studies", {
      lead: "Each study collects sealed counts once, and answers questions until its budget is spent.",
      actions: mayCreate && link("#/studies/new", "New study", "button primary"),
    }),
    card("", first.total > 0 ? pagedTable(COLUMNS, first, load) : empty("No studies yet", advice)),
  );
}
