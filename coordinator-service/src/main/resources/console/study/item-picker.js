import { fill, h } from "../kit/dom.js";
import { counted } from "../kit/format.js";
import { field, input } from "../kit/forms.js";
import { failure, loading, notice } from "../kit/parts.js";
import { table } from "../kit/table.js";
import { readItems } from "./item-file.js";
import { ITEM_COLUMNS } from "./terms.js";

/** Shows both ends, where a stray header or note would be. @param {Item[]} items
 * @param {string} origin */
const preview = (items, origin) => [
  notice("good", `${counted(items.length, "item")}, ${origin}.`),
  table(
    ITEM_COLUMNS,
    items.length > 8 ? [...items.slice(0, 5), { code: "…", label: "" }, ...items.slice(-2)] : items,
  ),
];

/** @param {Item[] | null} copied */
export function itemPicker(copied) {
  let items = copied;
  const outcome = h("div", { class: "preview" }, copied && preview(copied, "as in the original"));
  const picker = input("items", { type: "file", accept: ".csv,.tsv,.txt", onchange: read });

  async function read() {
    const file = picker.files?.[0];
    if (!file) return;
    items = null;
    fill(outcome, loading());
    try {
      const list = await readItems(file);
      items = list.items;
      fill(outcome, preview(items, `read as ${list.how}`));
    } catch (error) {
      // So that the same file can be chosen again once it is mended.
      picker.value = "";
      fill(outcome, failure(error));
    }
  }

  const help =
    "CSV with the columns code and label. The list is public, so it must not be derived from patients' data.";
  return { element: [field("Item list", picker, help), outcome], items: () => items };
}
