// The changes that a study's managers make. Each dialog tells how things stand when it opens.
import { isLive } from "../job/standing.js";
import { get, getAll, send, withQuery } from "../kit/api.js";
import { fill, h } from "../kit/dom.js";
import { counted, number, some } from "../kit/format.js";
import { askAsItStands } from "../kit/forms.js";
import { labelled } from "../kit/labels.js";
import { notice } from "../kit/parts.js";
import { accountPicker } from "../kit/picker.js";
import { analystInWords, EVERYONE, include, maySpend, stageOf } from "./standing.js";
import { attendanceIn, stands } from "./submissions.js";

const JOBS_NAMED = 5;
export const ANALYSTS = {
  name: "analysts",
  label: labelled("analysts", "Analysts"),
  help: "They spend the budget, and may close and erase the study. They can be changed later.",
  none: "Nobody is chosen.",
};

/** @param {Visit} visit @returns {Promise<Study>} */
const fresh = ({ id, signal }) => get(`/studies/${id}`, signal);

/** @param {Visit} visit */
export const close = (visit) =>
  askAsItStands(async () => {
    const study = await fresh(visit);
    /** @type {Receipt[]} */
    const receipts = await getAll(`/studies/${study.id}/submissions`, visit.signal);
    const standing = receipts.filter(stands);
    const queued = standing.filter(({ status }) => status === "QUEUED").length;
    const { missing } = attendanceIn(receipts, study.contributors ?? []);
    const seen = {
      ifSubmissions: standing.length,
      // As text, since a Date would drop the microseconds; without the Z, since fractions vary in length.
      ifReceivedBy: standing
        .map(({ receivedAt }) => receivedAt.slice(0, -1))
        .sort()
        .at(-1)
        ?.concat("Z"),
    };
    return {
      title: "Close this study?",
      body: [
        h("p", {}, `It has ${counted(standing.length, "submission")}, and will take no more.`),
        h("p", {}, "Jobs can run once it is closed. It cannot be opened again."),
        queued > 0 &&
          notice(
            "warn",
            `The servers have yet to accept ${number(queued)} of them, and what they reject will not count.`,
          ),
        missing.length > 0 && notice("warn", `Not submitted: ${some(missing)}.`),
      ],
      verb: "Close for good",
      act: () => send("POST", withQuery(`/studies/${study.id}/close`, seen)).then(visit.refresh),
    };
  });

/** @param {Job[]} jobs */
const ending = (jobs) =>
  notice(
    "warn",
    h("p", {}, `This ends ${counted(jobs.length, "unfinished job")}, with no answer:`),
    h(
      "ul",
      {},
      jobs.slice(0, JOBS_NAMED).map(({ question, createdBy, privacy, status }) => {
        const fate = status === "WAITING" ? "is not spent" : "stays spent";
        return h(
          "li",
          {},
          `${question} By ${createdBy}; its ε ${number(privacy.epsilon)} ${fate}.`,
        );
      }),
      jobs.length > JOBS_NAMED && h("li", {}, `and ${number(jobs.length - JOBS_NAMED)} more`),
    ),
  );

/** @param {Visit} visit */
export const erase = (visit) =>
  askAsItStands(async () => {
    const study = await fresh(visit);
    /** @type {Job[]} */
    const jobs = await getAll(`/studies/${study.id}/jobs`, visit.signal);
    const live = jobs.filter(isLive);
    const body = [
      h(
        "p",
        {},
        "Every server deletes its shares of the counts, so no job can run again. Results and receipts stay.",
        stageOf(study) === "OPEN" && " Hospitals can no longer submit.",
      ),
      live.length > 0 ? ending(live) : h("p", {}, "No job is waiting or running."),
    ];
    const seen = { wait: 1, ifStatus: study.status, ifJobs: jobs.length };
    return {
      title: "Erase this study's shares?",
      body,
      verb: "Erase for good",
      style: "danger",
      act: () => send("DELETE", withQuery(`/studies/${study.id}`, seen)).then(visit.refresh),
    };
  });

/** @param {Names} names @param {string[]} chosen */
export const analystPicker = (names, chosen) =>
  accountPicker(ANALYSTS, [...names.analysts, EVERYONE], chosen, analystInWords);

/** @param {Account} me */
export const leftOut = (me) =>
  notice(
    "warn",
    "You are leaving yourself out. ",
    me.role === "ADMIN"
      ? "You can spend none of the budget until you add yourself again."
      : "You will not see this study's jobs or submissions, and cannot add yourself again.",
  );

/** @param {Visit} visit */
export const changeAnalysts = (visit) =>
  askAsItStands(async () => {
    const { me, signal } = visit;
    const study = await fresh(visit);
    const picker = analystPicker(await get("/console/names", signal), study.analysts);
    const warning = h("div", {});
    picker.element.addEventListener("change", () =>
      fill(warning, maySpend(me, study) && !include(picker.picked(), me) && leftOut(me)),
    );
    const path = withQuery(`/studies/${study.id}/analysts`, { ifAnalysts: study.analysts });
    return {
      title: "Who may spend the budget?",
      body: [picker.element, warning],
      verb: "Save",
      act: () => send("PUT", path, { analysts: picker.picked() }).then(visit.refresh),
    };
  });
