import { get, getAll } from "../kit/api.js";
import { h } from "../kit/dom.js";
import { some, time } from "../kit/format.js";
import { inFormWords } from "../kit/labels.js";
import { badge, card, empty, hint, notice } from "../kit/parts.js";
import { list, query } from "../kit/table.js";
import { stageOf } from "./standing.js";

/** @typedef {{missing: string[], excluded: string[]}} Attendance */

/** @type {Column<Receipt>[]} */
const COLUMNS = [
  [
    "Contributor",
    ({ contributor, part }) => [h("b", {}, contributor), part !== "all" && hint(`Part ${part}`)],
  ],
  ["Status", ({ status, reason }) => [badge(status), reason && hint(inFormWords(reason))]],
  ["Received", (receipt) => time(receipt.receivedAt)],
];

/** Whether some version of the part counts, or may yet. @param {Receipt} receipt */
export const stands = ({ status, earlierCounts }) =>
  status === "ACCEPTED" || status === "QUEUED" || earlierCounts === true;

/** @param {Visit} visit */
export const receiptList = (visit) =>
  list(visit, {
    name: "receipts",
    columns: COLUMNS,
    key: ({ contributor, part }) => `${contributor}/${part}`,
    load: (wanted) => get(`/studies/${visit.id}/submissions${query(wanted)}`, visit.signal),
    nothing: empty("Nothing submitted"),
  });

/** Null unless the study names its contributors. @param {Visit} visit @param {Study} study
 * @returns {Promise<Attendance | null>} */
export async function loadAttendance(visit, study) {
  if (!study.contributors) return null;
  return attendanceIn(
    await getAll(`/studies/${study.id}/submissions`, visit.signal),
    study.contributors,
  );
}

/** @param {Receipt[]} all @param {string[]} invited @returns {Attendance} */
export function attendanceIn(all, invited) {
  const whose = (/** @type {Receipt[]} */ receipts) => new Set(receipts.map((r) => r.contributor));
  const counted = whose(all.filter(stands));
  const excluded = whose(all.filter(({ status }) => status === "EXCLUDED"));
  const rest = invited.filter((name) => !counted.has(name));
  return {
    missing: rest.filter((name) => !excluded.has(name)),
    excluded: rest.filter((name) => excluded.has(name)),
  };
}

/** @param {Attendance} attendance @param {number} invited */
const tally = ({ missing, excluded }, invited) =>
  notice(
    missing.length + excluded.length === 0 ? "good" : "warn",
    `${invited - missing.length} of ${invited} have submitted.`,
    missing.length > 0 && ` Not submitted: ${missing.join(", ")}.`,
    excluded.length > 0 && ` Left out, for counts out of range: ${some(excluded)}.`,
  );

/** @param {Study} study */
export const submitCommand = (study) =>
  h(
    "pre",
    {},
    ["hushmax submit ", "FILE ", "--profile PROFILE ", "--study ", study.id].map((words) =>
      h("span", {}, words),
    ),
  );

/** @param {Study} study @param {Attendance | null} attendance @param {Child} receipts */
export const submissionsCard = (study, attendance, receipts) =>
  card(
    "Submissions",
    attendance && study.contributors && tally(attendance, study.contributors.length),
    receipts,
    stageOf(study) === "OPEN" && [
      hint("Send each hospital this page's address, which shows it the steps, or this command:"),
      submitCommand(study),
    ],
  );
