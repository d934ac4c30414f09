// An item list becomes a study's terms, so whatever is in doubt is refused rather than guessed.
import { counted, number } from "../kit/format.js";
import { readText } from "./text-file.js";

/** @typedef {{number: number, cells: string[]}} Row */
/** @typedef {{delimiter: string, rows: Row[], broken: number | null}} Sheet */
/** @typedef {{sheet: Sheet, start: number, width: number, code: number, label: number}} Layout */

/** @type {Record<string, string>} */
const DELIMITERS = { ",": "commas", ";": "semicolons", "\t": "tabs", "|": "bars" };
const SYSTEM = "icd(9|10|11)?(cm|gm|pcs)?|atc|snomed(ct)?|loinc|item";
const CODE = new RegExp(`^((${SYSTEM}|diagnosis|drug|procedure|concept)?code|${SYSTEM})$`);
const LABEL = /^(item|long|short)?(label|description|name|title|display|term|text)$/;
const MOST_ITEMS = 1 << 18;
const SAMPLE = 200;
const ADD_HEADER = "Make its first row the headers code and label.";

/** @param {string} text @param {string} delimiter @param {number} preview @returns {Sheet} */
function parse(text, delimiter, preview) {
  /** @type {import("papaparse").ParseResult<string[]>} */
  const { data, errors } = Papa.parse(text, { delimiter, newline: "\n", preview });
  const rows = data.map((cells, index) => ({
    number: index + 1,
    cells: cells.slice(0, cells.findLastIndex((cell) => cell.trim()) + 1).map((c) => c.trim()),
  }));
  const broken = errors[0] ? (errors[0].row ?? 0) + 1 : null;
  return { delimiter, rows: rows.filter((row) => row.cells.length > 0), broken };
}

/** @param {string} header */
const plain = (header) => header.toLowerCase().replace(/[\s_-]/g, "");

/** The one column with the name `best`, or else the one that `pattern` fits; -1 if none.
 * @param {string[]} headers @param {string} best @param {RegExp} pattern */
function column(headers, best, pattern) {
  const named = headers.filter((header) => plain(header) === best);
  const found = named.length > 0 ? named : headers.filter((header) => pattern.test(plain(header)));
  if (found.length > 1) {
    throw new Error(`${found.join(" and ")} could each be the ${best}. Name just one “${best}”.`);
  }
  return found[0] ? headers.indexOf(found[0]) : -1;
}

/** A header may have a title above it, but no row of data. @param {Sheet} sheet
 * @returns {Layout[]} */
function withHeader(sheet) {
  const at = sheet.rows.findIndex((row) => row.cells.some((cell) => CODE.test(plain(cell))));
  const headers = sheet.rows[at]?.cells;
  const isData = (/** @type {Row} */ { cells }) => cells.length > 1 || isCode(cells[0]);
  if (!headers || sheet.rows.slice(0, at).some(isData)) return [];
  const code = column(headers, "code", CODE);
  const label = headers.length === 2 ? 1 - code : column(headers, "label", LABEL);
  if (label < 0 && headers.length > 2) {
    throw new Error(`None of ${headers.join(", ")} is plainly the label. Name one “label”.`);
  }
  return [{ sheet, start: at + 1, width: headers.length, code, label }];
}

const isCode = (cell = "") => /^[\w.-]+$/.test(cell) && /\d/.test(cell);

/** E11 and I10.9 have one shape; so have 38 and 4019. */
const shape = (code = "") =>
  code
    .replace(/\.\w*$/, "")
    .replace(/[a-z]/gi, "A")
    .replace(/\d+/g, "9");

/** With no header, only codes of one kind and then words will do. @param {Sheet} sheet
 * @returns {Layout[]} */
function withoutHeader(sheet) {
  const [first, ...rest] = sheet.rows.map((row) => row.cells);
  const fits =
    sheet.rows.every(({ cells }) => cells.length <= 2 && isCode(cells[0])) &&
    2 * rest.filter((cells) => isCode(cells[1])).length < rest.length &&
    rest.some((cells) => shape(cells[0]) === shape(first?.[0]));
  const width = Math.max(...sheet.rows.map((row) => row.cells.length));
  return fits ? [{ sheet, start: 0, width, code: 0, label: 1 }] : [];
}

/** @param {string} text */
function findLayout(text) {
  const samples = Object.keys(DELIMITERS).map((delimiter) => parse(text, delimiter, SAMPLE));
  const headed = samples.flatMap(withHeader);
  const layouts = headed.length > 0 ? headed : samples.flatMap(withoutHeader);
  const split = layouts.filter((layout) => layout.width > 1);
  const layout = split[0] ?? layouts[0];
  if (!layout) throw new Error(`It is not clear which column holds the codes. ${ADD_HEADER}`);
  if (split.length > 1) throw new Error(`It is not clear what separates columns. ${ADD_HEADER}`);
  return layout;
}

/** @param {Row} row @param {Layout} layout @param {Item} item */
function faultIn({ cells }, { width }, { code, label }) {
  if (cells.length > width || (width === 1 && /[;\t|]/.test(code))) {
    return "has more columns than the first. Put quotes round a label that holds the separator.";
  }
  if (!code) return "has no code. Give it one, or remove the row.";
  if (code.length > 64 || /[\t\n]/.test(code)) return "has a code that is not one short line.";
  if (label.length > 500) return "has a label of over 500 characters. Shorten it.";
  if (/^\d([.,]\d+)?E\+\d+$/.test(code)) {
    return `has the code ${code}, which a spreadsheet has rounded. Keep the codes as text.`;
  }
  const aside = /^(grand |sub)?(totals?|sum)\b|^(note|source)s?:|^# /i.test(code);
  return plain(code) === "code" || (aside && !/\p{L}/u.test(label))
    ? `has “${code}”, which looks like a header, a total or a note. Remove the row.`
    : null;
}

/** @param {Row[]} rows @param {Layout} layout */
function itemsIn(rows, layout) {
  /** @type {Map<string, number>} */
  const seen = new Map();
  return rows.map((row) => {
    const item = { code: row.cells[layout.code] ?? "", label: row.cells[layout.label] ?? "" };
    const fault = faultIn(row, layout, item);
    if (fault) throw new Error(`Row ${row.number} ${fault}`);
    const earlier = seen.get(item.code);
    if (earlier) throw new Error(`Rows ${earlier} and ${row.number} both list ${item.code}.`);
    seen.set(item.code, row.number);
    return item;
  });
}

/** The items, and in words how the file was understood. @param {File} file */
export async function readItems(file) {
  const { text: whole, encoding } = await readText(file);
  const text = whole.replace(/^sep=.\n/, "");
  if (!text.trim()) throw new Error("The file is empty.");
  const layout = findLayout(text);
  const { rows, broken, delimiter } = parse(text, layout.sheet.delimiter, 0);
  if (broken) throw new Error(`Row ${broken} has a quote that is not closed properly.`);
  const items = itemsIn(rows.slice(layout.start), layout);
  if (items.length < 2 || items.length > MOST_ITEMS) {
    throw new Error(
      `A list needs 2 to ${number(MOST_ITEMS)} items, but this has ${number(items.length)}.`,
    );
  }
  const how = [
    layout.width > 1 ? `${encoding} with ${DELIMITERS[delimiter]}` : `${encoding} in one column`,
    layout.start === 0 && "with no header",
    layout.start > 1 && `leaving out ${counted(layout.start - 1, "row")} above the header`,
  ];
  return { items, how: how.filter(Boolean).join(", ") };
}
