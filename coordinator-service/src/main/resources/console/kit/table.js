import { fill, h } from "./dom.js";
import { redraw } from "./focus.js";
import { number } from "./format.js";
import { field, input } from "./forms.js";
import { button, empty, failure } from "./parts.js";
import { debounced } from "./watch.js";

/** On a phone each row becomes a block, and `data-heading` names its cells.
 * @template T @param {Column<T>[]} columns @param {T[]} rows @param {(row: T) => string} [key] */
export const table = (columns, rows, key) =>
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
          { "data-key": key?.(row) },
          columns.map(([name, cell]) => h("td", { "data-heading": name }, h("div", {}, cell(row)))),
        ),
      ),
    ),
  );

/** @typedef {{offset: number, limit: number, search: string}} Wanted */

/** @param {Wanted} wanted */
export const query = ({ offset, limit, search }) =>
  `?offset=${offset}&limit=${limit}${search && `&search=${encodeURIComponent(search)}`}`;

/** Pages rows that are all at hand. @template T @param {T[]} rows @param {Wanted} wanted */
export const pageOf = (rows, { offset, limit }) => ({
  items: rows.slice(offset, offset + limit),
  total: rows.length,
  next: offset + limit < rows.length ? offset + limit : null,
});

/**
 * A table in pages, which keeps its page and its search through refreshes and later visits.
 * It is blank until the first `refresh`.
 * @template T @param {Visit} visit
 * @param {{name: string, columns: Column<T>[], key: (row: T) => string, nothing: Child,
 *   load: (wanted: Wanted) => Promise<Page<T>>, rows?: number,
 *   search?: {label: string, help?: string, between?: Child}}} plan
 */
export function list(visit, { name, columns, key, nothing, load, rows = 25, search }) {
  const position = visit.positions.get(name) ?? { offset: 0, earlier: [], search: "" };
  visit.positions.set(name, position);
  const body = h("div", {});
  const fault = h("div", {});
  const place = h("span", { class: "hint", role: "status" });
  const previous = button("Previous", () =>
    go({ offset: position.earlier.at(-1) ?? 0, earlier: position.earlier.slice(0, -1) }),
  );
  const next = button("Next", () =>
    go({ offset: following, earlier: [...position.earlier, position.offset] }),
  );
  const pager = h("p", { class: "pager", hidden: true, "data-key": name }, place, previous, next);
  let latest = 0;
  let following = 0;
  let drawn = "";

  /** @param {Page<T>} page */
  function draw(page) {
    const none = position.search ? empty("Nothing matches") : nothing;
    const now = JSON.stringify([page.items, position]);
    if (now !== drawn) redraw(body, page.total > 0 ? table(columns, page.items, key) : none);
    drawn = now;
    const shown = `${number(position.offset + 1)}–${number(position.offset + page.items.length)}`;
    fill(place, `${shown} of ${number(page.total)}`);
    following = page.next ?? 0;
    const pressed = document.activeElement;
    previous.disabled = position.offset === 0;
    next.disabled = page.next == null;
    pager.hidden = previous.disabled && next.disabled;
    if (pressed === next && next.disabled) previous.focus();
    if (pressed === previous && previous.disabled) next.focus();
  }

  /** @param {Partial<Position>} [change] @returns {Promise<void>} */
  async function refresh(change) {
    // A poll must not overtake a page that the user has asked for.
    const turn = change ? ++latest : latest;
    const wanted = { ...position, ...change };
    const before = JSON.stringify(position);
    const page = await load({ ...wanted, limit: rows });
    if (turn !== latest || (!change && before !== JSON.stringify(position))) return;
    if (page.items.length === 0 && wanted.offset > 0)
      return refresh({ ...wanted, offset: 0, earlier: [] });
    Object.assign(position, wanted);
    fill(fault);
    draw(page);
  }

  /** @param {Partial<Position>} change */
  const go = (change) => refresh(change).catch((error) => fill(fault, failure(error)));

  const box = input(`${name}-search`, { type: "search", maxlength: 200, value: position.search });
  box.addEventListener(
    "input",
    debounced(() => go({ offset: 0, earlier: [], search: box.value.trim() })),
  );
  // Enter in a search box must not send the form around it.
  box.addEventListener("keydown", (event) => event.key === "Enter" && event.preventDefault());
  const finder = search && [field(search.label, box, search.help), search.between];
  return {
    element: h("div", { class: "list" }, finder, body, fault, pager),
    refresh: () => refresh(),
  };
}
