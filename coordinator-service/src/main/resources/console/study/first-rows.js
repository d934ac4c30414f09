// Reads a file's first rows in the browser, so that its owner can tell what it is before a byte of
// it is sent. It only shows: what the rows mean is for the coordinator's reader to say.
import { Problem } from "../kit/api.js";

/** @typedef {{name: string, rows: string[][]}} Sheet */

export const LARGEST_LIST = 64 << 20;
const ROWS = 10;
const COLUMNS = 50;
/** Enough for the first rows of a text or of a sheet. */
const FRONT = 1 << 20;
const MARKS = { "utf-8": [0xef, 0xbb, 0xbf], "utf-16le": [0xff, 0xfe], "utf-16be": [0xfe, 0xff] };
/** @type {Record<string, string>} */
const ENTITIES = { lt: "<", gt: ">", amp: "&", quot: '"', apos: "'" };

/** @param {Uint8Array} bytes @param {number[]} start */
const startsWith = (bytes, start) => start.every((byte, at) => bytes[at] === byte);

/** About the first `most` bytes. @param {Blob} blob @param {number} most
 * @param {CompressionFormat} [packing] */
async function front(blob, most, packing) {
  const reader = (
    packing ? blob.stream().pipeThrough(new DecompressionStream(packing)) : blob.stream()
  ).getReader();
  const chunks = [];
  for (let size = 0; size < most; ) {
    const { value } = await reader.read();
    if (!value) break;
    chunks.push(value);
    size += value.length;
  }
  reader.cancel().catch(() => {});
  return new Uint8Array(await new Blob(chunks).arrayBuffer());
}

/** @param {Uint8Array} bytes @param {string} encoding @returns {Sheet} */
function text(bytes, encoding) {
  const marked = Object.entries(MARKS).find(([, mark]) => startsWith(bytes, mark))?.[0];
  const lines = new TextDecoder(marked ?? encoding)
    .decode(bytes)
    .split(/[\r\n]+/)
    .filter((line) => line.trim())
    .slice(0, ROWS);
  if (lines.length === 0) throw new Problem("it is empty.");
  if (lines.some((line) => line.includes("\0"))) {
    throw new Problem(
      "it is neither text nor an xlsx workbook. Save it as one of those, or give its “Encoding”.",
    );
  }
  return { name: "", rows: lines.map((line) => [line.slice(0, 1000)]) };
}

/** Gives a reader of a zip archive's parts, by their names. @param {File} file */
async function archive(file) {
  const view = new DataView(await file.arrayBuffer());
  const short = (/** @type {number} */ at) => view.getUint16(at, true);
  const long = (/** @type {number} */ at) => view.getUint32(at, true);
  let end = view.byteLength - 22;
  while (long(end) !== 0x06054b50) end--;
  /** Where each part's entry lies in the directory. @type {Map<string, number>} */
  const entries = new Map();
  for (
    let at = long(end + 16);
    long(at) === 0x02014b50;
    at += 46 + short(at + 28) + short(at + 30) + short(at + 32)
  ) {
    entries.set(new TextDecoder().decode(new Uint8Array(view.buffer, at + 46, short(at + 28))), at);
  }
  return async (/** @type {string | undefined} */ name, most = LARGEST_LIST) => {
    const entry = entries.get(name ?? "");
    if (entry === undefined) return "";
    const header = long(entry + 42);
    const start = header + 30 + short(header + 26) + short(header + 28);
    const part = file.slice(start, start + long(entry + 20));
    return new TextDecoder().decode(
      await front(part, most, short(entry + 10) === 0 ? undefined : "deflate-raw"),
    );
  };
}

/** Not by DOMParser, which the security policy forbids. @param {string} xml @param {string} tag */
function elements(xml, tag) {
  const form = new RegExp(`<(?:\\w+:)?${tag}(\\s[^>]*?)?(?:/>|>([^]*?)</(?:\\w+:)?${tag}>)`, "g");
  return [...xml.matchAll(form)].map(([, attributes = "", inner = ""]) => ({
    inner,
    get: (/** @type {string} */ name) =>
      plain(attributes.match(new RegExp(`[\\s:]${name}=(["'])(.*?)\\1`))?.[2] ?? ""),
  }));
}

/** @param {string} xml */
const plain = (xml) =>
  xml.replace(/&(#?)(\w+);/g, (all, numeric, name) =>
    numeric ? String.fromCodePoint(Number(`0${name}`)) : (ENTITIES[name] ?? all),
  );

/** @param {string} xml @param {string} tag */
const textIn = (xml, tag) =>
  plain(
    elements(xml, tag)
      .map(({ inner }) => inner)
      .join(""),
  );

/** @param {string} xml @param {{inner: string}[]} strings the workbook's shared ones */
function rowsIn(xml, strings) {
  const rows = [];
  for (const { inner } of elements(xml, "row")) {
    /** @type {string[]} */
    const row = [];
    for (const cell of elements(inner, "c")) {
      const letters = [...cell.get("r").replace(/\d/g, "")];
      const column =
        letters.reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0) || row.length + 1;
      const value = textIn(cell.inner, "v");
      row[column - 1] =
        cell.get("t") === "s"
          ? textIn(strings[Number(value)]?.inner ?? "", "t")
          : value || textIn(cell.inner, "t");
    }
    if (
      row.some(Boolean) &&
      rows.push(Array.from(row.slice(0, COLUMNS), (cell) => cell ?? "")) === ROWS
    )
      break;
  }
  return rows;
}

/** Every sheet that has rows, hidden or not, since all would be sent. @param {File} file */
async function workbook(file) {
  const read = await archive(file);
  const links = elements(await read("xl/_rels/workbook.xml.rels"), "Relationship");
  /** @param {(link: (typeof links)[number]) => boolean} wanted */
  const target = (wanted) =>
    links
      .find(wanted)
      ?.get("Target")
      .replace(/^(\/xl\/)?/, "xl/");
  const strings = elements(
    await read(target((link) => link.get("Type").endsWith("/sharedStrings"))),
    "si",
  );
  /** @type {Sheet[]} */
  const sheets = [];
  for (const { get } of elements(await read("xl/workbook.xml"), "sheet")) {
    const part = await read(
      target((link) => link.get("Id") === get("id")),
      FRONT,
    );
    if (!part) throw new RangeError("A sheet is missing");
    const rows = rowsIn(part, strings);
    if (rows.length > 0) sheets.push({ name: get("name"), rows });
  }
  if (sheets.length === 0)
    throw new Problem("it is no xlsx workbook, or an empty one. Save the list as xlsx or CSV.");
  return sheets;
}

/** A text is one sheet without a name, and each of its lines one cell.
 * @param {File} file @param {string} encoding unless the text has a byte-order mark */
export async function firstRows(file, encoding) {
  try {
    const start = await front(file, FRONT);
    if (startsWith(start, [0x50, 0x4b, 3, 4])) return await workbook(file);
    return [
      text(startsWith(start, [0x1f, 0x8b]) ? await front(file, FRONT, "gzip") : start, encoding),
    ];
  } catch (error) {
    const why =
      error instanceof Problem
        ? error.message
        : "it is damaged, or this browser does not know its “Encoding”. Save it again as xlsx, or as CSV in UTF-8.";
    throw new Problem(`${file.name} cannot be shown, so nothing was sent: ${why}`);
  }
}
