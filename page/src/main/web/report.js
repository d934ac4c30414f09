import { facts, h, notice, number, table } from "./dom.js";
import { inPageWords } from "./labels.js";

const CODES_SHOWN = 8;

/** @param {Amount[]} amounts */
const listed = (amounts) =>
  amounts.map(({ name, amount }) => `${name} (${number(amount)})`).join(", ");

/** @param {string[]} codes */
const took = (codes) =>
  codes.length > 0 &&
  h(
    "small",
    {},
    `from ${codes.slice(0, CODES_SHOWN).join(", ")}`,
    codes.length > CODES_SHOWN && ` and ${codes.length - CODES_SHOWN} more`,
  );

/** @param {Tally} tally */
export const reportOf = (tally) => [
  tally.warnings.map((warning) => notice("warning", inPageWords(warning))),
  h("h3", {}, "What would be counted"),
  facts([
    ["Read as", tally.format],
    ["Codes from", tally.codeColumns.join(", ")],
    ["Persons from", tally.personColumn],
    ["Counts from", tally.countColumn],
    ["Dates from", tally.dateColumn],
    ["Rows", number(tally.rows)],
    [
      "Persons",
      tally.persons >= 0 &&
        `${number(tally.persons)}, of whom ${number(tally.personsCounted)} are counted`,
    ],
    ["Outside the cohort", tally.personsOutsideCohort > 0 && number(tally.personsOutsideCohort)],
    ...tally.properties.map(
      ({ name, column, persons }) =>
        /** @type {[string, Child]} */ ([
          `By ${name}`,
          column
            ? `${listed(persons)}\nfrom the column ${column}`.trim()
            : persons.length > 0 && `${listed(persons)}\nfrom the codes`,
        ]),
    ),
    ["Cap", tally.cap.join("\n")],
    [
      "Rows left out",
      tally.skipped
        .map(({ name, amount }) => `${number(amount)}: ${inPageWords(name)}`)
        .join("\n") || "none",
    ],
    ["Not on the list", listed(tally.unknownCodes.slice(0, CODES_SHOWN))],
    ["Items with a count", number(tally.itemsCounted)],
  ]),
  tally.top.length > 0 && [
    h("h3", {}, "Your largest counts, which stay on this computer"),
    table(
      ["Persons", "Code", "Label"],
      tally.top.map((item) => [number(item.amount), item.name, [item.label, took(item.took)]]),
    ),
  ],
];
