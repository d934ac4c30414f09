import { get, getAll } from "../kit/api.js";
import { h } from "../kit/dom.js";
import { time } from "../kit/format.js";
import { badge, card, empty, hint, notice } from "../kit/parts.js";
import { from, pagedTable } from "../kit/table.js";

/** @type {Column<Receipt>[]} */
const COLUMNS = [
  [
    "Contributor",
    ({ contributor, part }) => [h("b", {}, contributor), part !== "all" && hint(`Part ${part}`)],
  ],
  ["Status", ({ status, reason }) => [badge(status), reason && hint(reason)]],
  ["Received", (receipt) => time(receipt.receivedAt)],
];

/** @param {Visit} visit @param {number} offset @returns {Promise<Page<Receipt>>} */
const loadPage = ({ id, signal }, offset) =>
  get(`/studies/${id}/submissions${from(offset)}`, signal);

/** `missing` is null unless the study names its contributors and the user may see them all.
 * @param {Visit} visit @param {Study} study */
export async function loadSubmissions(visit, study) {
  const first = await loadPage(visit, 0);
  if (study.contributors === null || visit.me.role === "CONTRIBUTOR") {
    return { first, missing: null };
  }
  /** @type {Receipt[]} */
  const all =
    first.next === null
      ? first.items
      : await getAll(`/studies/${study.id}/submissions`, visit.signal);
  const live = all.filter(({ status }) => status !== "REJECTED" && status !== "WITHDRAWN");
  const submitted = new Set(live.map((receipt) => receipt.contributor));
  return { first, missing: study.contributors.filter((name) => !submitted.has(name)) };
}

/** @param {string[]} missing @param {number} invited */
function attendance(missing, invited) {
  const tally = `${invited - missing.length} of ${invited} have submitted.`;
  return missing.length === 0
    ? notice("good", tally)
    : notice("warn", `${tally} Not submitted: ${missing.join(", ")}.`);
}

/** @param {Visit} visit @param {Study} study
 * @param {{first: Page<Receipt>, missing: string[] | null}} submissions */
export function submissionsCard(visit, study, { first, missing }) {
  return card(
    visit.me.role === "CONTRIBUTOR" ? "Your submissions" : "Submissions",
    missing && study.contributors && attendance(missing, study.contributors.length),
    first.total > 0
      ? pagedTable(COLUMNS, first, (offset) => loadPage(visit, offset))
      : empty("Nothing submitted"),
    study.status === "OPEN" && [
      hint("A hospital seals and sends its counts on its own machine, with its profile:"),
      h(
        "pre",
        {},
        ["hushmax submit ", "FILE ", "--profile PROFILE ", "--study ", study.id].map((words) =>
          h("span", {}, words),
        ),
      ),
    ],
  );
}
