import { fill, h } from "./dom.js";
import { number } from "./format.js";
import { button, failure } from "./parts.js";

export const ROWS = 25;

/** On a phone each row becomes a block, and `data-heading` names its cells.
 * @template T @param {Column<T>[]} columns @param {T[]} rows */
export const table = (columns, rows) =>
  h(
    "table",
    { class: columns.length > 2 && "stacks" },
    h(
      "thead",
      {},
      h(
        "tr",
        {},
        columns.map(([name]) => h("th", { scope: "col" }, name)),
      ),
    ),
    h(
      "tbody",
      {},
      rows.map((row) =>
        h(
          "tr",
          {},
          columns.map(([name, cell]) => h("td", { "data-heading": name }, h("div", {}, cell(row)))),
        ),
      ),
    ),
  );

/** @template T @param {Column<T>[]} columns @param {Page<T>} first
 * @param {(offset: number) => Promise<Page<T>> | Page<T>} load gives `ROWS` rows */
export function pagedTable(columns, first, load) {
  const body = h("div", {});
  const place = h("span", { class: "hint", role: "status" });
  const fault = h("div", {});
  const previous = button("Previous", () => turn(offset - ROWS));
  const next = button("Next", () => turn(offset + ROWS));
  let offset = 0;

  /** @param {Page<T>} page */
  function draw(page) {
    fill(body, table(columns, page.items));
    fill(place, `${offset + 1}–${offset + page.items.length} of ${number(page.total)}`);
    previous.disabled = offset === 0;
    next.disabled = page.next === null;
  }

  /** @param {number} to */
  async function turn(to) {
    try {
      const page = await load(to);
      offset = to;
      draw(page);
      fill(fault);
      if (previous.disabled || next.disabled) (next.disabled ? previous : next).focus();
    } catch (error) {
      fill(fault, failure(error));
    }
  }

  draw(first);
  return [body, fault, first.next !== null && h("p", { class: "pager" }, place, previous, next)];
}

/** Pages rows that are all at hand. @template T @param {Column<T>[]} columns @param {T[]} rows */
export function longTable(columns, rows) {
  const slice = (/** @type {number} */ offset) => ({
    items: rows.slice(offset, offset + ROWS),
    total: rows.length,
    next: offset + ROWS < rows.length ? offset + ROWS : null,
  });
  return pagedTable(columns, slice(0), slice);
}

/** The query that asks for one table's worth. @param {number} offset */
export const from = (offset) => `?offset=${offset}&limit=${ROWS}`;
