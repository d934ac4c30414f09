import { download } from "../kit/dom.js";
import { errorInWords } from "../kit/format.js";

/**
 * Puts an apostrophe wherever a spreadsheet could see a formula start. One that splits on
 * semicolons or tabs ignores this file's quotes, so a cell can also start after those.
 * @param {string} text
 */
const inert = (text) => text.replace(/(^|[;\t\r\n])(?=[\s"]*[=+\-@＝＋－＠])/g, "$1'");

/** @param {Job} job */
export function exportCsv({ id, result, privacy, accuracy }) {
  const note = `The ranking is noisy. ${errorInWords(accuracy)}`;
  const csv = Papa.unparse({
    fields: ["rank", "code", "label", "epsilon", "error_bound", "note"],
    data: (result?.items ?? []).map(({ rank, code, label }) => [
      rank,
      inert(code),
      inert(label),
      privacy.epsilon,
      accuracy.errorBound,
      note,
    ]),
  });
  // Excel takes a file for UTF-8 only if it has a byte-order mark.
  download(`hushmax-${id}.csv`, "text/csv", `\ufeff${csv}\r\n`);
}
