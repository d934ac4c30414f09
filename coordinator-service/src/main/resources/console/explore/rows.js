// The rows of a view, as a table whose cells hold figures and bars.
import { axis, bar, figure } from "../answer/bars.js";
import { h } from "../kit/dom.js";

/** A column of figures. One that has a colour is drawn too.
 * @template T
 * @typedef {{title: Child, of: (row: T) => Estimate | null | undefined, measure: Measure,
 *   colour?: string}} Figures */

/** @param {Item & {rank?: number | null}} row */
export const itemOf = ({ rank, code, label }) => [
  rank != null && h("span", { class: "place" }, String(rank)),
  h("span", {}, h("code", {}, code), " ", label),
];

/** @param {Estimate | null | undefined} persons @param {string} [noun] */
export const personsOf = (persons, noun = "Persons") =>
  persons && h("span", { class: "persons" }, `${noun} `, figure(persons, "COUNT"));

/** @template T @param {string} title @param {(row: T) => Child} name @param {T[]} rows
 * @param {Figures<T>[]} columns @param {Scale} [scale] that of the bars, which come last */
export function figures(title, name, rows, columns, scale) {
  /** @param {T} row */
  function cells(row) {
    const read = columns.map((column) => ({ ...column, estimate: column.of(row) }));
    return [
      read.map(({ estimate, measure }) =>
        h("td", { class: "figure" }, estimate && figure(estimate, measure)),
      ),
      scale &&
        h(
          "td",
          { class: "drawn" },
          read.map(
            ({ estimate, colour }) =>
              estimate && colour && h("div", { class: colour }, bar(estimate, scale)),
          ),
        ),
    ];
  }

  const head = columns.map(({ title, colour }) => h("th", { scope: "col", class: colour }, title));
  const body = rows.map((row) =>
    h("tr", {}, h("th", { scope: "row" }, h("div", {}, name(row))), cells(row)),
  );
  const foot =
    scale && h("tr", {}, h("td", { colspan: columns.length + 1 }), h("td", {}, axis(scale)));
  return (
    rows.length > 0 &&
    h(
      "div",
      { class: "figures", tabindex: 0, role: "group", "aria-label": title },
      h(
        "table",
        {},
        h("thead", {}, h("tr", {}, h("th", { scope: "col" }, title), head)),
        h("tbody", {}, body),
        h("tfoot", { "aria-hidden": "true" }, foot),
      ),
    )
  );
}
