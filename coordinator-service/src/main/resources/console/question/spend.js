import { create, send } from "../kit/api.js";
import { h } from "../kit/dom.js";
import { counted, number } from "../kit/format.js";
import { askAsItStands } from "../kit/forms.js";
import { inFormWords } from "../kit/labels.js";
import { facts, hint } from "../kit/parts.js";

/** @typedef {{request: JobRequest, preview: JobPreview, floor?: number | null}} Plan */

/** The question read back, with its cost and its error. @param {Study} study @param {Plan} plan */
export function bill(study, { request, preview, floor }) {
  const { errorBound, countErrorBound } = preview.accuracy;
  const left = study.epsilonRemaining - request.epsilon;
  return [
    h("p", { class: "sentence" }, preview.question),
    facts({
      Answer: `${counted(preview.lists, "list")}, from ${counted(preview.items, "item")}`,
      "Ranking error": request.top !== 0 && `up to ${counted(errorBound, "person")}`,
      "Count error": countErrorBound != null && `± ${counted(countErrorBound, "person")}`,
      "A table's count error":
        request.top !== 0 &&
        preview.table &&
        `± ${counted(preview.table.countErrorBound, "person")}`,
      "List ends near":
        floor != null && `a ${request.minus ? "difference" : "count"} of ${number(floor)}`,
      "This job spends": h("b", {}, `ε ${number(request.epsilon)}`),
      "Left afterwards":
        left < 0 ? `Only ε ${number(study.epsilonRemaining)} is left now` : `ε ${number(left)}`,
    }),
    preview.notes.map((note) => hint(inFormWords(note))),
  ];
}

/** Asks before spending. A colleague may spend or close meanwhile, and then it asks again.
 * @param {() => Promise<{study: Study, plan: Plan}>} look
 * @param {(job: Job) => void} created */
export const confirmSpending = (look, created) =>
  askAsItStands(async () => {
    const { study, plan } = await look();
    const { request, preview } = plan;
    /** @type {{caution: string}} */
    const { caution } = await send("POST", "/console/drafts/job", {
      parameters: preview.parameters,
      accuracy: preview.accuracy,
    });
    const seen = { ifStatus: study.status, ifEpsilonRemaining: study.epsilonRemaining };
    return {
      title: "Spend this part of the budget?",
      body: [
        bill(study, plan),
        h("p", {}, caution),
        hint(
          study.status === "CLOSED"
            ? "Spent budget never comes back, even if the job fails or is cancelled."
            : "The job waits until the study is closed. Until then, cancelling it is free.",
        ),
      ],
      verb: `Spend ε ${number(request.epsilon)}`,
      act: async () => created(await create(`/studies/${study.id}/jobs`, request, seen)),
    };
  });
