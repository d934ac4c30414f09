// What the page calls each of the reader's options, whose messages name them by their flags.

/** Flag, label, and the value and words of each choice. @type {Record<string, [string, string, Record<string, string>]>} */
export const LISTS = {
  dateOrder: [
    "--date-order",
    "Order of dates",
    { DMY: "day, month, year", MDY: "month, day, year", YMD: "year, month, day" },
  ],
  decimalMark: [
    "--decimal-mark",
    "Decimal mark",
    { POINT: "point: 1,000.0", COMMA: "comma: 1.000,0" },
  ],
  personIds: [
    "--person-ids",
    "One person's identifiers",
    { EXACT: "are spelled alike", LOOSE: "may differ in case, zeros, spaces and punctuation" },
  ],
  blanks: [
    "--blanks",
    "A blank cell means",
    { ABOVE: "the cell above, as under a merged cell", EMPTY: "nothing" },
  ],
  delimiter: [
    "--delimiter",
    "Between cells",
    { ",": "comma", ";": "semicolon", "\t": "tab", "|": "bar", " ": "space" },
  ],
  quotes: [
    "--quotes",
    "Double quotes",
    { ENCLOSING: "enclose a cell", LITERAL: "are ordinary characters" },
  ],
  encoding: [
    "--encoding",
    "Encoding",
    {
      "UTF-8": "UTF-8",
      "UTF-16LE": "UTF-16",
      "windows-1252": "Western (Windows-1252)",
      "windows-1250": "Central European (Windows-1250)",
      "windows-1251": "Cyrillic (Windows-1251)",
      "windows-1253": "Greek (Windows-1253)",
      "windows-1254": "Turkish (Windows-1254)",
      "windows-1257": "Baltic (Windows-1257)",
    },
  ],
};

/** Flag, label, and what it vouches for. @type {Record<string, [string, string, string]>} */
export const SWITCHES = {
  countsArePersons: [
    "--counts-are-persons",
    "My counts are of persons",
    "I vouch that each count is of distinct persons, not of visits, in the study's cohort and period alone, and that no small count was blanked, rounded or left out.",
  ],
  oneRowPerPerson: [
    "--one-row-per-person",
    "One row for each person",
    "I vouch that no person has two rows.",
  ],
  oneGroupPerPerson: [
    "--one-group-per-person",
    "One group for each person",
    "I vouch that my counts have each person under one value of each attribute.",
  ],
  codesAsWritten: [
    "--codes-as-written",
    "Codes as written",
    "Match codes only as they are spelled. I vouch that none has lost a zero.",
  ],
  looseCodes: [
    "--loose-codes",
    "Loose codes",
    "I vouch that the codes are of the list's system, whatever their case and dots.",
  ],
  allowUnknown: [
    "--allow-unknown",
    "Most codes are unlisted",
    "Accept a file in which over half the rows have no listed code, no date or no person.",
  ],
  keepLargest: [
    "--keep-largest",
    "Keep the largest count",
    "Where several counts belong to one item, keep the largest.",
  ],
  wholeExport: [
    "--whole-export",
    "The export is whole",
    "I vouch that no rows were cut off, though it has just as many as a spreadsheet holds.",
  ],
};

/** @type {Record<string, string>} */
export const LABELS = {
  "--code-column": "Columns of codes",
  "--person-column": "Column of persons",
  "--count-column": "Column of counts",
  "--date-column": "Column of dates",
  "--column": "Column of …",
  "--value": "Values",
  "--where": "Keep only some rows",
  "--sheet": "Sheet",
  "--header-row": "Row of the headers",
  "--always-send": "This is one person's data",
  ...Object.fromEntries(
    [...Object.values(LISTS), ...Object.values(SWITCHES)].map(([flag, label]) => [flag, label]),
  ),
};

/** @param {string} message */
export const inPageWords = (message) =>
  message
    .replace(
      /Name the columns with --code-column .* such as '#1'\./,
      "Say under --header-row which row names the columns, or that none does.",
    )
    .replace("--code-column, which may be repeated", "--code-column, where you may tick several")
    .replace(/, as in --value .*, or check --column\./, " under --value, or check its column.")
    .replace(
      /(with )?--column ([\w-]+)=COLUMN/g,
      (_, by, name) => `${by ? "under " : ""}“Column of ${name}”`,
    )
    .replace(/([Gg])ive (?=--)/g, (_, g) => (g === "G" ? "Choose " : "choose "))
    .replace(
      /(--[a-z-]+)(?: (loose|exact|comma|point|literal|enclosing|above|empty)\b)?/g,
      (all, flag, value) => {
        const words = Object.values(LISTS).find((list) => list[0] === flag)?.[2][
          value?.toUpperCase()
        ];
        if (!LABELS[flag]) return all;
        return words ? `“${LABELS[flag]}: ${words}”` : all.replace(flag, `“${LABELS[flag]}”`);
      },
    );
