// The terms that say who counts, and in which groups. The coordinator judges what is typed.
import { Problem } from "../kit/api.js";
import { codeSuggestions, split } from "../kit/codes.js";
import { h } from "../kit/dom.js";
import { field, input, select } from "../kit/forms.js";
import { labelled } from "../kit/labels.js";
import { button, hint } from "../kit/parts.js";

/** @typedef {import("../kit/codes.js").Finder} Finder */
/** @typedef {{name: string, kind: string, values: string}} Row */

const LABELS = {
  attributes: labelled("attributes", "Attributes"),
  cohort: labelled("cohort", "Cohort"),
  cohortHas: labelled("cohortHas", "Only persons who have"),
  cohortLacks: labelled("cohortLacks", "Leave out persons who have"),
};
const KINDS = {
  values: "has the values",
  bands: "has bands that start at",
  codes: "is yes with the codes",
};
/** @type {Record<string, string[]>} */
const EXAMPLES = {
  values: ["sex", "female, male"],
  bands: ["age", "0, 18, 65"],
  codes: ["diabetes", "E10..E14"],
  cohort: ["age", "18.."],
  cohortHas: ["", "I50*, or a word to search for"],
};

/**
 * Rows of a name and its values, which the user adds and removes.
 * @param {"attributes" | "cohort" | "cohortHas"} term @param {string} noun @param {string} help
 * @param {Row[]} first @param {Finder} find
 */
function rows(term, noun, help, first, find) {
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
      const example = EXAMPLES[term === "attributes" ? kind.value : term] ?? [];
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
    const start = {
      attributes: [name, kind],
      cohort: [name, h("span", {}, "is one of")],
      cohortHas: h("span", {}, "one of the codes"),
    }[term];
    const line = h(
      "div",
      { class: `term-row${term === "cohortHas" ? " nameless" : ""}` },
      start,
      values,
      button("Remove", remove, "quiet bad"),
      codeSuggestions(values, async (words) => (kind.value === "codes" ? find(words) : [])),
    );
    readers.add(read);
    body.append(line);
    return term === "cohortHas" ? values : name;
  }

  const more = button(
    `Add ${term === "attributes" ? "an" : "a"} ${noun}`,
    () => add({ name: "", kind: term === "cohortHas" ? "codes" : "values", values: "" }).focus(),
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
  if (kind === "codes") return { name, codes: split(values) };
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

/** Who counts, by the codes in their records. @param {Values} old @param {Finder} find
 * @returns {Part} */
export function codeFields(old, find) {
  const has = rows(
    "cohortHas",
    "set of codes",
    "A person needs a code from each set, in any record of the period. Type codes, prefixes (I50*) or ranges (I20..I25) with commas between them, or words to pick from the item list. They need not be listed, and may name another system, as in rxnorm:860975.",
    (old.cohortHas ?? []).map((set) => ({ name: "", kind: "codes", values: set.join(", ") })),
    find,
  );
  const lacks = input("cohortLacks", { value: old.cohortLacks?.join(", ") });
  return {
    element: [
      has.element,
      field(LABELS.cohortLacks, lacks, "Optional. Any one of these codes leaves a person out."),
      codeSuggestions(lacks, find),
    ],
    write(request) {
      request.cohortHas = has.read().map(({ values }) => split(values));
      request.cohortLacks = split(lacks.value);
    },
  };
}

/** @param {Values} old @param {Finder} find @returns {Part} */
export function groupFields(old, find) {
  const attributes = rows(
    "attributes",
    "attribute",
    "What answers can be broken down by, such as sex or age. Separate values with commas; “other” is always added to them.",
    (old.attributes ?? []).map(({ name, values, bands, codes }) => ({
      name,
      kind: bands ? "bands" : codes ? "codes" : "values",
      values: (bands ?? codes ?? values ?? []).join(", "),
    })),
    find,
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
    find,
  );
  return {
    element: [attributes.element, cohort.element],
    write(request) {
      request.attributes = attributes.read().map(attributeIn);
      request.cohort = cohortIn(cohort.read());
    },
  };
}
