import { journey } from "../hospital/journey.js";
import { loadTotal, totalCard } from "../hospital/total.js";
import { chargeOf } from "../job/standing.js";
import { get, getAll } from "../kit/api.js";
import { h } from "../kit/dom.js";
import { localTimes, number, some, time } from "../kit/format.js";
import { inFormWords } from "../kit/labels.js";
import {
  badge,
  card,
  columns,
  empty,
  facts,
  heading,
  hint,
  link,
  notice,
  task,
} from "../kit/parts.js";
import { list, query } from "../kit/table.js";
import { watch } from "../kit/watch.js";
import { changeAnalysts, close, erase } from "./actions.js";
import { itemList } from "./items.js";
import {
  analystInWords,
  budget,
  closingProgress,
  holdsOn,
  isAlive,
  mayManage,
  maySpend,
  stageOf,
  statusOf,
} from "./standing.js";
import { loadAttendance, receiptList, stands, submissionsCard } from "./submissions.js";
import { termsCard } from "./terms.js";

/** @type {Column<Job>[]} */
const JOB_COLUMNS = [
  [
    "Question",
    (job) => [
      link(`#/jobs/${job.id}`, job.question, "name"),
      hint(`${job.createdBy}, ${time(job.createdAt)}`),
    ],
  ],
  ["Cost", chargeOf],
  ["Status", (job) => badge(job.status)],
];

/** @param {Visit} visit */
const jobList = (visit) =>
  list(visit, {
    name: "jobs",
    columns: JOB_COLUMNS,
    key: (job) => job.id,
    load: (wanted) => get(`/studies/${visit.id}/jobs${query(wanted)}`, visit.signal),
    nothing: empty("No jobs yet", "A job answers one question, once the study is closed."),
    rows: 10,
  });

/** @param {Visit} visit @param {Study} study */
function actions(visit, study) {
  const { me, id } = visit;
  const open = stageOf(study) === "OPEN";
  return [
    me.role !== "CONTRIBUTOR" && link(`#/studies/${id}/copy`, "Copy", "button"),
    isAlive(study) &&
      maySpend(me, study) &&
      link(`#/studies/${id}/jobs/new`, "New job", open ? "button" : "button primary"),
    open && mayManage(me, study) && task("Close study", () => close(visit), "primary"),
  ];
}

/** @param {Visit} visit @param {Study} study @param {Line | null} total */
function sideCards(visit, study, total) {
  const manages = mayManage(visit.me, study);
  const erasable = manages && !["ERASING", "ERASED"].includes(stageOf(study));
  return [
    card(
      "Privacy budget",
      budget(study),
      hint(
        isAlive(study) && `${number(study.epsilonSpent)} spent. `,
        `Analysts: ${some(study.analysts.map(analystInWords))}.`,
      ),
      manages && task("Change analysts", () => changeAnalysts(visit), "quiet"),
    ),
    total && totalCard(total),
    card(
      "Identifiers",
      facts({
        Study: h("code", {}, study.id),
        Terms: h("code", {}, study.termsDigest),
        // A hospital must have this one from an operator, so it is not here to be copied.
        Consortium: visit.me.role !== "CONTRIBUTOR" && h("code", {}, study.consortiumId),
      }),
    ),
    erasable &&
      card(
        "When you are done",
        hint("Erasing the shares ends all questions. Answers stay."),
        task("Erase shares", () => erase(visit), "quiet bad"),
      ),
  ];
}

/** @param {Visit} visit */
export async function studyPage(visit) {
  const { me, id, signal } = visit;
  /** @type {[Study, Outline]} */
  const [first, outline] = await Promise.all([
    get(`/studies/${id}`, signal),
    get(`/console/studies/${id}/outline`, signal),
  ]);
  const receipts = receiptList(visit);
  const jobs = jobList(visit);
  const items = itemList(visit, first);
  const steps = journey(visit);
  if (first.itemsListed) await items.refresh();

  /** Asks only for what the user may read, since every refusal goes into the audit log. */
  async function load() {
    /** @type {Study} */
    const study = await get(`/studies/${id}`, signal);
    const manages = mayManage(me, study);
    /** @type {Receipt[] | null} */
    const own =
      me.role === "CONTRIBUTOR" ? await getAll(`/studies/${id}/submissions`, signal) : null;
    const takesPart = own?.some((receipt) => stands(receipt) || receipt.status === "EXCLUDED");
    const readsJobs = manages || (own !== null && (study.contributors != null || takesPart));
    const [attendance, total] = await Promise.all([
      manages ? loadAttendance(visit, study) : null,
      loadTotal(visit),
      manages && receipts.refresh(),
      readsJobs && jobs.refresh(),
    ]);
    return { study, own, attendance, total, readsJobs };
  }

  /** @param {Awaited<ReturnType<typeof load>>} state */
  function draw({ study, own, attendance, total, readsJobs }) {
    const stage = stageOf(study);
    const submissions = own
      ? steps(study, own)
      : mayManage(me, study)
        ? submissionsCard(study, attendance, receipts.element)
        : card("", empty("Not your study", "Only its analysts see its submissions and jobs."));
    const answers = readsJobs && card("Jobs", jobs.element);
    const terms = termsCard(study, outline);
    const reason = study.reason && localTimes(inFormWords(study.reason));
    return [
      heading(study.name, {
        back: ["#/", "Studies"],
        status: statusOf(study),
        lead: study.description,
        actions: actions(visit, study),
      }),
      reason && notice(stage === "FAILED" ? "bad" : "info", reason),
      holdsOn(study),
      columns(
        [
          stage === "CLOSING" && card("Closing", closingProgress(study)),
          stage === "ERASING" && card("Erasing", closingProgress(study)),
          stage === "OPEN" ? [submissions, terms, answers] : [answers, submissions, terms],
          study.itemsListed && card("Items", items.element),
        ],
        sideCards(visit, study, total),
      ),
    ];
  }

  await watch(visit, load, draw, ({ study, own }) => {
    const busy = ["CLOSING", "ERASING"].includes(stageOf(study));
    return busy || own?.some(({ status }) => status === "QUEUED") ? 700 : 3000;
  });
}
