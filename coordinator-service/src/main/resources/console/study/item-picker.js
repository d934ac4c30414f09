import { Problem, upload, withQuery } from "../kit/api.js";
import { fill, h } from "../kit/dom.js";
import { counted } from "../kit/format.js";
import { field, fieldRow, filePicker, input, snapshot } from "../kit/forms.js";
import { inFormWords, labelled } from "../kit/labels.js";
import { button, failure, hint, loading, notice } from "../kit/parts.js";
import { table } from "../kit/table.js";
import { firstRows, LARGEST_LIST } from "./first-rows.js";
import { ITEM_COLUMNS } from "./items.js";

/** A file, and what the analyst has said of it.
 * @typedef {{name: string, file: Promise<File>, isPublic?: true, hasNoCounts?: true}} Choice */

const LABEL = labelled("items", "Item list");
const HELP =
  "CSV or xlsx with the columns code and label, and codes if an item stands for a set of them. You see its first rows before anything is sent.";
const NO_COUNTS_FLAG = "--items-are-public";
const NO_COUNTS = labelled(NO_COUNTS_FLAG, "These numbers do not count patients");
/** What the reader can be told about a file. */
const HINTS = {
  codeColumn: labelled("--items-code-column", "Column of codes"),
  labelColumn: labelled("--items-label-column", "Column of labels"),
  codesColumn: labelled("--items-codes-column", "Column of code sets"),
  sheet: labelled("--items-sheet", "Sheet"),
  headerRow: labelled("--items-header-row", "Row of headers"),
  delimiter: labelled("--items-delimiter", "Separator"),
  encoding: labelled("--items-encoding", "Encoding"),
};

/** Both ends of a list, where a stray header or note would be. @param {Item[]} items */
export const bothEnds = (items) =>
  table(
    ITEM_COLUMNS,
    items.length > 8 ? [...items.slice(0, 5), { code: "…", label: "" }, ...items.slice(-2)] : items,
  );

/** @param {Item[]} items @param {string} origin */
const preview = (items, origin) => [
  notice("good", `${counted(items.length, "item")}, ${origin}.`),
  bothEnds(items),
];

/** @param {string} name @param {import("./first-rows.js").Sheet[]} sheets */
const glimpse = (name, sheets) => [
  notice(
    "warn",
    `${name} has not left this computer. These are its first rows. If you go on, the whole file goes to the coordinator, and every hospital sees the list. Stop if it is made from patients' data.`,
  ),
  sheets.map((sheet) => [
    sheet.name && hint(`Sheet ${sheet.name}`),
    h(
      "div",
      { class: "first-rows", tabindex: 0, role: "group", "aria-label": sheet.name || name },
      h(
        "table",
        {},
        sheet.rows.map((row) =>
          h(
            "tr",
            {},
            row.map((cell) => h("td", {}, cell)),
          ),
        ),
      ),
    ),
  ]),
];

/** @param {File} file */
async function held(file) {
  if (file.size > LARGEST_LIST)
    throw new Error(`${file.name} is over 64 MiB, too large for a list.`);
  return snapshot(file);
}

/** @type {Field} */
export function itemPicker(old) {
  let items = old.items;
  /** @type {Choice | undefined} */
  let choice;
  let latest = 0;
  const outcome = h("div", { class: "preview" }, items && preview(items, "as in the original"));
  const picker = filePicker("items", (file) => update({ name: file.name, file: held(file) }), {
    accept: ".csv,.tsv,.txt,.xlsx,.gz",
  });
  const hints = Object.entries(HINTS).map(([name, label]) => {
    const kind = name === "headerRow" ? { type: "number", min: 0 } : {};
    const placeholder = name === "encoding" ? "UTF-8" : "Found out";
    return {
      label,
      control: input(name, { ...kind, placeholder, onchange: () => choice && update(choice) }),
    };
  });
  const told = h(
    "details",
    {},
    h("summary", {}, "How to read the file"),
    fieldRow(hints.map(({ label, control }) => field(label, control))),
  );

  /** @param {string} words @param {Choice} confirmed */
  const confirmation = (words, confirmed) =>
    h(
      "p",
      {},
      button(words, () => update(confirmed)),
    );

  /** @param {Choice} chosen @returns {Promise<{shown: Child, found?: Item[]}>} */
  async function read(chosen) {
    const { name, isPublic, hasNoCounts } = chosen;
    const file = await chosen.file;
    const given = Object.fromEntries(
      hints.map(({ control }) => [control.name, control.value.trim() || null]),
    );
    if (!isPublic) {
      const rows = glimpse(name, await firstRows(file, given.encoding ?? "utf-8"));
      return {
        shown: [rows, confirmation("It is a public list: send it", { ...chosen, isPublic: true })],
      };
    }
    const path = withQuery("/console/item-lists", { ...given, itemsArePublic: hasNoCounts });
    /** @type {{items: Item[], refusal: string | null, flag: string | null}} */
    const { items: found, refusal, flag } = await upload("POST", path, file);
    if (!refusal) return { shown: preview(found, `from ${name}`), found };
    const words = inFormWords(refusal);
    const elsewhere = / --[a-z]/.test(words) ? " Such a flag is one of hushmax study create." : "";
    return {
      shown: [
        notice("bad", `${name}: ${words}${elsewhere}`),
        flag === NO_COUNTS_FLAG && confirmation(NO_COUNTS, { ...chosen, hasNoCounts: true }),
      ],
    };
  }

  /** @param {Choice} chosen */
  async function update(chosen) {
    const turn = ++latest;
    choice = chosen;
    items = null;
    if (outcome.contains(document.activeElement)) picker.focus();
    fill(outcome, loading());
    const { shown, found } = await read(chosen).catch((error) => ({
      shown: failure(error),
      found: null,
    }));
    if (turn !== latest) return;
    items = found;
    fill(outcome, shown);
    told.open ||= hints.some(({ label }) => outcome.textContent?.includes(`“${label}”`));
  }

  return {
    element: [field(LABEL, picker, HELP), outcome, told],
    write(request) {
      if (!items) {
        const unconfirmed = choice && !choice.isPublic;
        throw new Problem(
          unconfirmed
            ? "Confirm that the file is a public list, or choose another."
            : "Choose a file that lists the items.",
          "items",
        );
      }
      request.items = items;
    },
  };
}
