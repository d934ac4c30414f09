// The cap on a person's items, and what the coordinator's own calibration says that it buys.
import { get, withQuery } from "../kit/api.js";
import { fill, h } from "../kit/dom.js";
import { numberField } from "../kit/fields.js";
import { counted, number } from "../kit/format.js";
import { failure, hint } from "../kit/parts.js";
import { table } from "../kit/table.js";
import { debounced } from "../kit/watch.js";

/** `items` is null where a table may have them all.
 * @typedef {{cap: number | null, items: number | null, countErrorBound: number}} Offer */
/** @typedef {{epsilon: number, sitesPerPerson: number, offers: Offer[]}} Outlook */

const CAP = numberField("maxItemsPerPerson", "Most items for each person", {
  placeholder: "No cap",
  help: "With a cap, one table counts every item in every group, and exploring it is free. Whoever has more items counts for a random choice of them, so counts can be low. Hospitals see what they would lose before they send. A cap ticks “Count all persons too”.",
});

/** @param {Outlook} outlook @param {number} chosen */
function offers({ epsilon, sitesPerPerson, offers }, chosen) {
  /** @type {Column<Offer>[]} */
  const columns = [
    ["Cap", ({ cap }) => (cap === chosen ? h("b", {}, `${cap} (yours)`) : String(cap ?? "None"))],
    ["A table counts", ({ items }) => (items ? counted(items, "chosen item") : "Every item")],
    ["Each count's error", ({ countErrorBound }) => `± ${counted(countErrorBound, "person")}`],
  ];
  return [
    table(columns, offers),
    hint(
      `For ε ${number(epsilon)} and a table of several groups with their persons, with 95% confidence, if a person is in at most ${counted(sitesPerPerson, "submission")}. A table of several periods has more noise.`,
    ),
  ];
}

/** @type {Field} */
export function capField(old) {
  const part = CAP(old);
  const outlook = h("div", { class: "caps" });
  const element = h("div", {}, part.element, outlook);
  let capped = old.maxItemsPerPerson != null;
  let asked = "";

  /** @param {HTMLFormElement} form */
  async function update(form) {
    const typed = new FormData(form);
    const [cap, budget, sitesPerPerson, neighbours] = [
      "maxItemsPerPerson",
      "epsilonBudget",
      "sitesPerPerson",
      "neighbours",
    ].map((name) => typed.get(name) || null);
    const path = withQuery("/console/drafts/cap", { cap, budget, sitesPerPerson, neighbours });
    if (path === asked) return;
    asked = path;
    const shown = await get(path).then((found) => offers(found, Number(cap)), failure);
    if (path === asked) fill(outlook, shown);
  }

  /** @param {HTMLFormElement} form */
  function tickPersons(form) {
    const persons = /** @type {HTMLInputElement} */ (form.elements.namedItem("countPersons"));
    const now = Boolean(new FormData(form).get("maxItemsPerPerson"));
    persons.checked ||= now && !capped;
    capped = now;
  }

  // By then the field is in its form, whose other terms bear on the noise.
  queueMicrotask(() => {
    const form = element.closest("form");
    if (!form) return;
    const updateSoon = debounced(() => update(form));
    for (const type of ["input", "change"]) form.addEventListener(type, updateSoon);
    element.addEventListener("input", () => tickPersons(form));
    update(form);
  });
  return { element, write: part.write };
}
