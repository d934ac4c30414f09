import { create, get } from "../kit/api.js";
import { fill, h } from "../kit/dom.js";
import { errorInWords, number, question } from "../kit/format.js";
import { ask, field, fieldRow, form, input, numberInput } from "../kit/forms.js";
import {
  budget,
  card,
  columns,
  empty,
  facts,
  failure,
  heading,
  hint,
  loading,
  notice,
} from "../kit/parts.js";
import { LEAST_EPSILON, previews, stepsFor } from "./accuracy.js";
import { plot } from "./plot.js";

/** @param {Study} study @param {JobRequest} request */
const bill = (study, { epsilon, top, minCount }) =>
  facts({
    Question: question(top),
    "List ends near": minCount !== null && `a count of ${number(minCount)}`,
    "This job spends": h("b", {}, `ε ${number(epsilon)}`),
    "Left afterwards": `ε ${number(study.epsilonRemaining - epsilon)}`,
  });

/** @param {Study} study @param {JobRequest} request @param {Accuracy} accuracy */
function confirmSpending(study, request, accuracy) {
  const body = [
    bill(study, request),
    h("p", {}, errorInWords(accuracy)),
    hint(
      study.status === "CLOSED"
        ? "Spent budget never comes back, even if the job fails or is cancelled."
        : "The job waits until the study is closed. Until then, cancelling it is free.",
    ),
  ];
  const verb = `Spend ε ${number(request.epsilon)}`;
  ask({ title: "Spend this part of the budget?", body, verb }, async () => {
    /** @type {Job} */
    const job = await create(`/studies/${study.id}/jobs`, request);
    location.hash = `/jobs/${job.id}`;
  });
}

/** @param {Study} study @param {AbortSignal} signal */
function planner(study, signal) {
  const accuracies = previews(study, signal);
  const steps = stepsFor(study);
  // A first choice that leaves most of the budget for later questions.
  const modest = steps.findLast((step) => step <= Math.min(1, study.epsilonRemaining / 4));
  const top = numberInput("top", Math.min(10, study.itemCount), {
    max: Math.min(100, study.itemCount),
  });
  const epsilon = numberInput("epsilon", modest ?? steps[0], {
    min: LEAST_EPSILON,
    max: Math.min(20, study.epsilonRemaining),
    step: "any",
  });
  const slider = input("step", {
    type: "range",
    min: 0,
    max: steps.length - 1,
    "aria-label": "Epsilon",
  });
  const floored = input("floored", { type: "checkbox", checked: true });
  const minCount = numberInput("minCount", null, { min: 0, max: 1e9, required: false });
  const figure = h("div", { class: "plot-area" }, loading());
  const outlook = h("div", { "aria-live": "polite" });
  let latest = 0;

  /** The job as the controls stand, with the suggested minCount unless one is typed. */
  async function plan() {
    const open = { epsilon: epsilon.valueAsNumber, top: top.valueAsNumber, minCount: null };
    const { suggestedMinCount } = await accuracies.of(open);
    const floor = minCount.value === "" ? suggestedMinCount : minCount.valueAsNumber;
    const request = { ...open, minCount: floored.checked ? floor : null };
    return { request, suggestedMinCount, accuracy: await accuracies.of(request) };
  }

  async function update() {
    const turn = ++latest;
    minCount.disabled = !floored.checked;
    try {
      const wrong = [top, epsilon, minCount].find((control) => !control.validity.valid);
      if (wrong) throw new Error(`${wrong.labels?.[0]?.textContent}: ${wrong.validationMessage}`);
      slider.value = String(steps.findLastIndex((step) => step <= epsilon.valueAsNumber));
      slider.ariaValueText = epsilon.value;
      const [{ request, suggestedMinCount, accuracy }, curve] = await Promise.all([
        plan(),
        accuracies.curve(top.valueAsNumber),
      ]);
      if (turn !== latest) return;
      minCount.placeholder = `${suggestedMinCount} (suggested)`;
      fill(figure, plot(curve, { ...request, ...accuracy }, choose));
      fill(outlook, bill(study, request), notice("info", errorInWords(accuracy)));
    } catch (error) {
      if (turn === latest) fill(outlook, failure(error));
    }
  }

  /** @param {number | undefined} value */
  function choose(value) {
    epsilon.value = String(value);
    update();
  }

  slider.addEventListener("input", () => choose(steps[slider.valueAsNumber]));
  for (const control of [top, epsilon, floored, minCount])
    control.addEventListener("input", update);
  const content = columns(
    card(
      "Accuracy against privacy",
      fieldRow(field("Items to rank", top), field("Epsilon (ε) to spend", epsilon)),
      figure,
      slider,
      hint("The preview reads no data and spends nothing."),
    ),
    [
      card(
        "Keep noise off the list",
        h("label", { class: "check" }, floored, "End the list where counts get low"),
        field(
          "Lowest count",
          minCount,
          "Without a lowest count, an item with no cases can be listed by chance.",
        ),
      ),
      card("Cost", budget(study), outlook),
    ],
  );
  const element = form(content, { verb: "Review and run" }, async () => {
    const { request, accuracy } = await plan();
    confirmSpending(study, request, accuracy);
  });
  element.className = "planner";
  update();
  return element;
}

/** @param {Visit} visit */
export async function newJobPage({ id, signal, show }) {
  /** @type {Study} */
  const study = await get(`/studies/${id}`, signal);
  show(
    heading("New job", {
      back: [`#/studies/${id}`, study.name],
      lead: "Noise protects each person. Spending more of the budget buys a more accurate answer.",
    }),
    study.epsilonRemaining < LEAST_EPSILON
      ? card("", empty("The budget is spent", "This study can answer no more questions."))
      : planner(study, signal),
  );
}
