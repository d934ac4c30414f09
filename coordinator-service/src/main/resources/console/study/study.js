import { get, mayManage, maySpend, send } from "../kit/api.js";
import { h } from "../kit/dom.js";
import { counted, number, question, some, time } from "../kit/format.js";
import { ask, field, input, names } from "../kit/forms.js";
import {
  badge,
  budget,
  button,
  card,
  columns,
  empty,
  heading,
  hint,
  link,
  notice,
  progress,
} from "../kit/parts.js";
import { from, pagedTable } from "../kit/table.js";
import { watch } from "../kit/watch.js";
import { loadSubmissions, submissionsCard } from "./submissions.js";
import { termsCard } from "./terms.js";

/** @typedef {Awaited<ReturnType<typeof load>>} State */

/** @type {Column<Job>[]} */
const JOB_COLUMNS = [
  [
    "Question",
    (job) => [
      link(`#/jobs/${job.id}`, question(job.parameters.top), "name"),
      hint(`${job.createdBy}, ${time(job.createdAt)}`),
    ],
  ],
  ["Epsilon", (job) => number(job.privacy.epsilon)],
  ["Status", (job) => badge(job.status)],
];

/** @param {Visit} visit @param {number} offset @returns {Promise<Page<Job>>} */
const loadJobs = ({ id, signal }, offset) => get(`/studies/${id}/jobs${from(offset)}`, signal);

/** Asks only for what the user may read, since every refusal goes into the audit log.
 * @param {Visit} visit */
async function load(visit) {
  const { me, id, signal } = visit;
  /** @type {Study} */
  const study = await get(`/studies/${id}`, signal);
  const manages = mayManage(me, study);
  const contributes = me.role === "CONTRIBUTOR";
  const submissions = manages || contributes ? await loadSubmissions(visit, study) : null;
  const takesPart =
    contributes &&
    (study.contributors !== null ||
      submissions?.first.items.some((receipt) => receipt.status !== "WITHDRAWN"));
  return { study, submissions, jobs: manages || takesPart ? await loadJobs(visit, 0) : null };
}

/** @param {Visit} visit @param {State} state */
function close({ id, reload }, { study, submissions }) {
  const missing = submissions?.missing ?? [];
  const body = [
    h("p", {}, `It has ${counted(study.submissions, "submission")}, and will take no more.`),
    h("p", {}, "Jobs can run once it is closed. It cannot be opened again."),
    missing.length > 0 && notice("warn", `Not submitted: ${some(missing)}.`),
  ];
  ask({ title: "Close this study?", body, verb: "Close for good" }, () =>
    send("POST", `/studies/${id}/close`).then(reload),
  );
}

/** @param {Visit} visit */
function erase({ id, reload }) {
  const body = h(
    "p",
    {},
    "Every server deletes its shares of the counts, so no job can run again. Results and receipts stay.",
  );
  ask({ title: "Erase this study's shares?", body, verb: "Erase for good", style: "danger" }, () =>
    send("DELETE", `/studies/${id}`).then(reload),
  );
}

/** @param {Visit} visit @param {Study} study */
function changeAnalysts({ id, reload }, study) {
  const control = input("analysts", { value: study.analysts.join(", "), required: true });
  const body = field("Analysts", control, "Account names, separated by commas.");
  ask({ title: "Who may spend the budget?", body, verb: "Save" }, (value) =>
    send("PUT", `/studies/${id}/analysts`, { analysts: names(value("analysts")) }).then(reload),
  );
}

/** @param {Visit} visit @param {State} state */
function actions(visit, state) {
  const { me, id } = visit;
  const { study } = state;
  // A study has a reason only once it has failed or is being erased.
  const alive = study.reason === null;
  const open = study.status === "OPEN";
  return [
    me.role !== "CONTRIBUTOR" && link(`#/studies/${id}/copy`, "Copy", "button"),
    alive &&
      maySpend(me, study) &&
      link(`#/studies/${id}/jobs/new`, "New job", open ? "button" : "button primary"),
    alive &&
      open &&
      mayManage(me, study) &&
      button("Close study", () => close(visit, state), "primary"),
  ];
}

/** @param {Visit} visit @param {State} state */
function draw(visit, state) {
  const { study, submissions, jobs } = state;
  const manages = mayManage(visit.me, study);
  const jobsCard =
    jobs &&
    card(
      "Jobs",
      jobs.total > 0
        ? pagedTable(JOB_COLUMNS, jobs, (offset) => loadJobs(visit, offset))
        : empty("No jobs yet", "A job ranks the most common items, once the study is closed."),
    );
  const records = submissions
    ? [submissionsCard(visit, study, submissions), jobsCard]
    : [card("", empty("Not your study", "Only its analysts see its submissions and jobs."))];
  return [
    heading(study.name, {
      back: ["#/", "Studies"],
      status: study.status,
      lead: study.description,
      actions: actions(visit, state),
    }),
    study.reason && notice(study.status === "FAILED" ? "bad" : "info", study.reason),
    columns(
      [
        (study.progress || study.status === "CLOSING") &&
          card(study.reason ? "Erasing" : "Closing", progress(study.progress, study.waitingFor)),
        study.status === "OPEN" ? records : records.toReversed(),
      ],
      [
        card(
          "Privacy budget",
          budget(study),
          hint(`${number(study.epsilonSpent)} spent. Analysts: ${some(study.analysts)}.`),
          manages && button("Change analysts", () => changeAnalysts(visit, study), "quiet"),
        ),
        termsCard(
          visit,
          study,
          manages &&
            study.status !== "ERASED" &&
            button("Erase shares", () => erase(visit), "quiet bad"),
        ),
      ],
    ),
  ];
}

/** @param {Visit} visit */
export const studyPage = (visit) =>
  watch(
    visit,
    () => load(visit),
    (state) => draw(visit, state),
    ({ study }) => (study.status === "ERASED" ? null : study.status === "CLOSING" ? 500 : 3000),
  );
