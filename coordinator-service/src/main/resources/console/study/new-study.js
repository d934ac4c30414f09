import { create, get, getAll, Problem } from "../kit/api.js";
import { h } from "../kit/dom.js";
import { field, fieldRow, form, input, names, numberInput, select } from "../kit/forms.js";
import { card, heading, link } from "../kit/parts.js";
import { itemPicker } from "./item-picker.js";
import { MATCHES, NEIGHBOURS } from "./terms.js";

/** @param {Partial<Study>} old */
const purposeCard = (old) =>
  card(
    "Purpose",
    field("Name", input("name", { required: true, maxlength: 200, value: old.name })),
    field(
      "Description",
      h("textarea", { name: "description", maxlength: 4000, rows: 3 }, old.description),
      "The purpose, the cohort and the code system. Each hospital approves this text.",
    ),
  );

/** @param {Partial<Study>} old */
const countingFields = (old) => [
  field("Hospitals' codes match an item", select("match", MATCHES, old.match)),
  fieldRow(
    field(
      "Count records from (optional)",
      input("period.from", { type: "date", value: old.period?.from }),
    ),
    field(
      "Count records to (optional)",
      input("period.to", { type: "date", value: old.period?.to }),
    ),
  ),
];

/** @param {Partial<Study>} old */
const privacyCard = (old) =>
  card(
    "Privacy and contributors",
    fieldRow(
      field(
        "Privacy budget (ε)",
        numberInput("epsilonBudget", old.epsilonBudget, { min: 0.0001, max: 1e6, step: "any" }),
        "All jobs together spend at most this. Smaller is more private.",
      ),
      field(
        "Sites per person",
        numberInput("sitesPerPerson", old.sitesPerPerson ?? 1),
        "The most submissions that one person can appear in.",
      ),
    ),
    field(
      "Contributors",
      h("textarea", { name: "contributors", rows: 2 }, old.contributors?.join(", ")),
      "Account names, separated by commas. Name them to see who has not submitted; leave it empty to admit any contributor.",
    ),
    fieldRow(
      field("Fewest contributors", numberInput("minContributors", old.minContributors ?? 1)),
      field("Deadline (optional)", input("deadline", { type: "datetime-local" })),
    ),
    h(
      "details",
      {},
      h("summary", {}, "More terms"),
      fieldRow(
        field("Largest count in a submission", numberInput("maxCount", old.maxCount ?? 1_000_000)),
        field("Parts for each contributor", numberInput("maxParts", old.maxParts ?? 1)),
        field("The noise hides", select("neighbours", NEIGHBOURS, old.neighbours)),
        field(
          "Check that counts are in range",
          select("rangeCheck", { true: "Yes", false: "No" }, String(old.rangeCheck)),
        ),
        field("Erase the shares on (optional)", input("retainUntil", { type: "datetime-local" })),
      ),
    ),
  );

/** @param {(name: string) => string} value */
function terms(value) {
  const whole = (/** @type {string} */ name) => Number(value(name));
  const instant = (/** @type {string} */ name) =>
    value(name) ? new Date(value(name)).toISOString() : null;
  const period = { from: value("period.from") || null, to: value("period.to") || null };
  return {
    name: value("name"),
    description: value("description"),
    match: value("match"),
    period: period.from || period.to ? period : null,
    epsilonBudget: Number(value("epsilonBudget")),
    neighbours: value("neighbours"),
    maxCount: whole("maxCount"),
    sitesPerPerson: whole("sitesPerPerson"),
    contributors: names(value("contributors")),
    minContributors: whole("minContributors"),
    maxParts: whole("maxParts"),
    rangeCheck: value("rangeCheck") === "true",
    deadline: instant("deadline"),
    retainUntil: instant("retainUntil"),
  };
}

/** With an id, starts from that study's terms and items. @param {Visit} visit */
export async function newStudyPage({ id, signal, show }) {
  /** @type {Partial<Study>} */
  const old = id ? await get(`/studies/${id}`, signal) : {};
  const picker = itemPicker(old.itemsListed ? await getAll(`/studies/${id}/items`, signal) : null);
  const numbered = old.itemsListed === false;
  const source = numbered
    ? field("Number of items", numberInput("itemCount", old.itemCount, { min: 2 }))
    : picker.element;
  const content = [purposeCard(old), card("Items", source, countingFields(old)), privacyCard(old)];
  const back = id ? `#/studies/${id}` : "#/";
  const submit = { verb: "Create study", beside: link(back, "Cancel", "button") };
  show(
    h(
      "div",
      { class: "medium" },
      heading(id ? "Copy a study" : "New study", {
        back: [back, old.name ?? "Studies"],
        lead: id
          ? "Hospitals submit afresh. If the same people are in both studies, the two budgets add up for them."
          : "Hospitals agree to these terms, so they cannot be changed later.",
      }),
      form(content, submit, async (value) => {
        const items = numbered
          ? { itemCount: Number(value("itemCount")) }
          : { items: picker.items() };
        if (items.items === null) throw new Problem("Choose a file that lists the items.", "items");
        /** @type {Study} */
        const study = await create("/studies", { ...terms(value), ...items });
        location.hash = `/studies/${study.id}`;
      }),
    ),
  );
}
