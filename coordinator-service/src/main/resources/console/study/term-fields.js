// The terms that are one control each.
import { h } from "../kit/dom.js";
import { apiField, check, fieldRow, input, numberInput, select } from "../kit/forms.js";
import { LABELS } from "../kit/labels.js";

const MATCHES = { EXACT: "Exactly", PREFIX: "By prefix (E11.9 counts for E11)" };
const NEIGHBOURS = {
  REPLACE: "What a person's records say",
  ADD_REMOVE: "Whether a person takes part",
};
const PERIODS = { "": "None", YEAR: "By year", QUARTER: "By quarter", MONTH: "By month" };

/** An instant as a control for local time holds it. @param {string | null | undefined} instant */
function local(instant) {
  if (!instant) return "";
  const date = new Date(instant);
  const shifted = new Date(date.getTime() - date.getTimezoneOffset() * 60_000);
  return shifted.toISOString().slice(0, date.getSeconds() === 0 ? 16 : 19);
}

/** A copied date that has passed stays in its field, so that nobody loses it unawares.
 * @param {"deadline" | "retainUntil"} name @param {Partial<Study>} old @param {string} help */
function dateField(name, old, help) {
  const control = input(name, { type: "datetime-local", value: local(old[name]) });
  const passed = new Date(old[name] ?? Number.NaN) <= new Date();
  return apiField(
    control,
    passed ? "The original's has passed. Choose another, or clear it." : help,
  );
}

/** @param {Partial<Study>} old */
export const purposeFields = (old) => [
  apiField(input("name", { required: true, maxlength: 200, value: old.name })),
  apiField(
    h("textarea", { name: "description", maxlength: 4000, rows: 3 }, old.description),
    "The purpose and the code system. Each hospital approves this text.",
  ),
];

/** @param {Partial<Study>} old */
export const matchField = (old) => apiField(select("match", MATCHES, old.match));

/** @param {Partial<Study>} old */
export const periodFields = (old) => [
  h(
    "div",
    { class: "field-row thirds" },
    apiField(input("period.from", { type: "date", value: old.period?.from }), "Optional."),
    apiField(input("period.to", { type: "date", value: old.period?.to }), "Optional."),
    apiField(select("periods", PERIODS, old.periods), "Needs both dates."),
  ),
  check(
    input("countPersons", { type: "checkbox", checked: old.countPersons }),
    LABELS.countPersons,
    "An answer with counts then says how many persons each list is about.",
  ),
];

/** @param {Partial<Study>} old */
export const scheduleFields = (old) =>
  fieldRow(
    dateField("deadline", old, "Optional. The study closes itself then."),
    dateField("retainUntil", old, "Optional. The servers erase their shares then."),
    apiField(
      numberInput("minContributors", old.minContributors, { required: false }),
      "It cannot close with fewer. Left empty, it is the fewest that the servers allow.",
    ),
  );

/** @param {Partial<Study>} old */
export const privacyFields = (old) => [
  fieldRow(
    apiField(
      numberInput("epsilonBudget", old.epsilonBudget, { min: 0.0001, max: 1e6, step: "any" }),
      "All jobs together spend at most this. Smaller is more private.",
    ),
    apiField(
      numberInput("sitesPerPerson", old.sitesPerPerson ?? 1),
      "The most submissions that one person can appear in.",
    ),
  ),
  h(
    "details",
    {},
    h("summary", {}, "More terms"),
    fieldRow(
      apiField(
        numberInput("maxCount", old.maxCount, {
          required: false,
          placeholder: "Set by the groups",
        }),
        "In one submission. A higher count is lowered to it.",
      ),
      apiField(numberInput("maxParts", old.maxParts ?? 1)),
      apiField(select("neighbours", NEIGHBOURS, old.neighbours)),
      apiField(select("rangeCheck", { true: "Yes", false: "No" }, String(old.rangeCheck))),
    ),
  ),
];

/** @param {(name: string) => string} value @param {Partial<Study>} old */
export function termsIn(value, old) {
  const amount = (/** @type {string} */ name) => (value(name) ? Number(value(name)) : null);
  /** A local time can stand for two instants, so an untouched one is not converted back.
   * @param {"deadline" | "retainUntil"} name */
  const instant = (name) =>
    value(name) === local(old[name])
      ? old[name]
      : value(name) && new Date(value(name)).toISOString();
  const period = { from: value("period.from") || null, to: value("period.to") || null };
  return {
    name: value("name"),
    description: value("description"),
    match: value("match"),
    period: period.from || period.to ? period : null,
    periods: value("periods") || null,
    countPersons: value("countPersons") !== "",
    epsilonBudget: amount("epsilonBudget"),
    neighbours: value("neighbours"),
    maxCount: amount("maxCount"),
    sitesPerPerson: amount("sitesPerPerson"),
    minContributors: amount("minContributors"),
    maxParts: amount("maxParts"),
    rangeCheck: value("rangeCheck") === "true",
    deadline: instant("deadline") || null,
    retainUntil: instant("retainUntil") || null,
  };
}
