// The terms that say who counts, and in which groups. The coordinator judges what is typed.
import { Problem } from "../kit/api.js";
import { h } from "../kit/dom.js";
import { input, select } from "../kit/forms.js";
import { labelled } from "../kit/labels.js";
import { button, hint } from "../kit/parts.js";

/** @typedef {{name: string, kind: string, values: string}} Row */

const LABELS = {
  attributes: labelled("attributes", "Attributes"),
  cohort: labelled("cohort", "Cohort"),
};
const KINDS = { values: "has the values", bands: "has bands that start at" };
const EXAMPLES = { values: ["sex", "female, male"], bands: ["age", "0, 18, 65"] };

/** @param {string} text */
const split = (text) =>
  text
    .split(",")
    .map((value) => value.trim())
    .filter(Boolean);

/**
 * Rows of a name and its values, which the user adds and removes.
 * @param {"attributes" | "cohort"} term @param {string} noun @param {string} help
 * @param {Row[]} first
 */
function rows(term, noun, help, first) {
  const body = h("div", {});
  /** @type {Set<() => Row>} */
  const readers = new Set();

  /** @param {Row} row */
  function add(row) {
    const name = input("", {
      required: true,
      value: row.name,
      "aria-label": `Name of the ${noun}`,
    });
    const values = input("", {
      required: true,
      value: row.values,
      "aria-label": `Values of the ${noun}`,
    });
    const kind = select("", KINDS, row.kind);
    kind.ariaLabel = `Kind of the ${noun}`;
    const suggest = () => {
      const example =
        term === "cohort" ? ["age", "18.."] : EXAMPLES[kind.value === "bands" ? "bands" : "values"];
      [name.placeholder, values.placeholder] = [`e.g. ${example[0]}`, `e.g. ${example[1]}`];
    };
    kind.addEventListener("change", suggest);
    suggest();
    const read = () => ({ name: name.value.trim(), kind: kind.value, values: values.value });
    const remove = () => {
      readers.delete(read);
      line.remove();
      more.focus();
    };
    const verb = term === "cohort" ? h("span", {}, "is one of") : kind;
    const line = h(
      "div",
      { class: "term-row" },
      name,
      verb,
      values,
      button("Remove", remove, "quiet bad"),
    );
    readers.add(read);
    body.append(line);
    return name;
  }

  const more = button(
    `Add ${term === "cohort" ? "a" : "an"} ${noun}`,
    () => add({ name: "", kind: "values", values: "" }).focus(),
    "quiet",
  );
  first.forEach(add);
  const element = h(
    "fieldset",
    { name: term, tabindex: -1 },
    h("legend", {}, LABELS[term]),
    hint(help),
    body,
    more,
  );
  return { element, read: () => [...readers].map((read) => read()) };
}

/** @param {Row} row @returns {Attribute} */
function attributeIn({ name, kind, values }) {
  if (kind === "values") return { name, values: split(values) };
  if (!split(values).every((start) => /^-?\d{1,9}$/.test(start))) {
    throw new Problem(`Give the bands of ${name} by their starts, as in 0, 18, 65.`, "attributes");
  }
  return { name, bands: split(values).map(Number) };
}

/** @param {Row[]} conditions */
function cohortIn(conditions) {
  const twice = conditions.find(
    ({ name }, at) => conditions.findIndex((c) => c.name === name) < at,
  );
  if (twice) throw new Problem(`Give all the values of ${twice.name} in one row.`, "cohort");
  return Object.fromEntries(conditions.map(({ name, values }) => [name, split(values)]));
}

/** @type {Field} */
export function groupFields(old) {
  const attributes = rows(
    "attributes",
    "attribute",
    "What answers can be broken down by, such as sex or age. Separate values with commas; “other” is always added.",
    (old.attributes ?? []).map(({ name, values, bands }) => ({
      name,
      kind: bands ? "bands" : "values",
      values: (bands ?? values ?? []).join(", "),
    })),
  );
  const cohort = rows(
    "cohort",
    "condition",
    "Only persons who meet every condition count. A range of numbers is written 18.. or 18..64.",
    Object.entries(old.cohort ?? {}).map(([name, values]) => ({
      name,
      kind: "values",
      values: values.join(", "),
    })),
  );
  return {
    element: [attributes.element, cohort.element],
    write(request) {
      request.attributes = attributes.read().map(attributeIn);
      request.cohort = cohortIn(cohort.read());
    },
  };
}
