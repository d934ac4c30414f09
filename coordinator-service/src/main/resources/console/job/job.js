import { get, mayManage, send } from "../kit/api.js";
import { h } from "../kit/dom.js";
import { bytes, counted, errorInWords, exactTime, number, question, time } from "../kit/format.js";
import { ask } from "../kit/forms.js";
import { button, card, columns, empty, facts, heading, notice, progress } from "../kit/parts.js";
import { watch } from "../kit/watch.js";
import { exportCsv } from "./export.js";

/** @param {Job} job */
const isLive = (job) => job.status === "WAITING" || job.status === "RUNNING";

/** @param {Visit} visit @param {Job} job */
function cancel({ id, reload }, job) {
  const cost =
    job.status === "WAITING"
      ? "If it has not started by then, its epsilon goes back to the budget."
      : "It has started, so its epsilon stays spent.";
  ask(
    { title: "Cancel this job?", body: h("p", {}, cost), verb: "Stop the job", style: "danger" },
    () => send("POST", `/jobs/${id}/cancel`).then(reload),
  );
}

/** @param {Job} job @param {(Item & {rank: number})[]} items */
function answer({ accuracy, parameters: { top, minCount } }, items) {
  const floor =
    minCount !== null &&
    items.length < top &&
    `The list ends where counts fall to about ${number(minCount)}.`;
  const ranking = items.map(({ rank, code, label }) =>
    h(
      "li",
      {},
      h("span", { class: "rank" }, String(rank)),
      h("span", { class: "label" }, label),
      h("code", {}, code),
    ),
  );
  return card(
    "Answer",
    notice(
      "info",
      h(
        "p",
        {},
        h("b", {}, "This ranking is noisy, to protect each person. "),
        errorInWords(accuracy),
      ),
      h(
        "p",
        {},
        "Items closer than that may be swapped or left out. It gives no counts, and does not say how far ahead an item is, or what is common at any one hospital.",
      ),
    ),
    items.length > 0
      ? [h("ol", { class: "ranking" }, ranking), floor && h("p", { class: "hint" }, floor)]
      : empty("No item stood out from the noise", floor),
  );
}

/** @param {Job} job */
function outcome(job) {
  if (job.result) return answer(job, job.result.items);
  if (job.status === "RUNNING") return card("Running", progress(job.progress, job.waitingFor));
  return job.status === "WAITING"
    ? card("", empty("Waiting for the study to close", "The job then starts by itself."))
    : card("No answer", notice(job.status === "FAILED" ? "bad" : "info", job.reason));
}

/** @param {Job} job @param {Study} study */
const details = ({ privacy, cost, result, createdBy, createdAt }, study) =>
  card(
    "Details",
    facts({
      "Asked by": createdBy,
      On: time(createdAt),
      "Drawn from": result && counted(study.submissions, "submission"),
      Among: counted(study.itemCount, "item"),
      Privacy: `ε ${number(privacy.epsilon)}, δ ${privacy.delta.toExponential(1)}`,
      Took: result && `${(cost.millis / 1000).toFixed(1)} s`,
      "Between servers": result && `${bytes(cost.bytes)}, ${counted(cost.rounds, "round")}`,
    }),
  );

/** @param {Job} job */
const timeline = (job) =>
  card(
    "Timeline",
    h(
      "ol",
      { class: "timeline" },
      job.timeline.map(({ at, event }) =>
        h("li", {}, event, h("time", { datetime: at }, exactTime(at))),
      ),
    ),
  );

/** @param {Visit} visit */
export function jobPage(visit) {
  async function load() {
    /** @type {Job} */
    const job = await get(`/jobs/${visit.id}`, visit.signal);
    /** @type {Study} */
    const study = await get(`/studies/${job.studyId}`, visit.signal);
    return { job, study };
  }
  const draw = (/** @type {{job: Job, study: Study}} */ { job, study }) => [
    heading(question(job.parameters.top), {
      back: [`#/studies/${study.id}`, study.name],
      status: job.status,
      actions: [
        isLive(job) && mayManage(visit.me, study) && button("Cancel job", () => cancel(visit, job)),
        Boolean(job.result?.items.length) && button("Export CSV", () => exportCsv(job), "primary"),
      ],
    }),
    columns(outcome(job), [details(job, study), timeline(job)]),
  ];
  return watch(visit, load, draw, ({ job }) =>
    isLive(job) ? (job.status === "RUNNING" ? 500 : 2000) : null,
  );
}
