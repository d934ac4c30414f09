// Chooses, from the study's own groups, whom a question is about and how it is broken down.
import { Problem } from "../kit/api.js";
import { fill, h } from "../kit/dom.js";
import { field, select } from "../kit/forms.js";
import { labelled } from "../kit/labels.js";
import { button } from "../kit/parts.js";

const MODES = { sum: "Added together", by: labelled("by", "A list for each"), minus: "Compared" };
const PERIOD_MODES = {
  sum: "The whole period",
  one: "One period",
  by: "A trend",
  both: "Trend and whole",
  minus: "Two compared",
};
const FEW = 4;
/** The slice that is the whole period. */
export const WHOLE = "all";
export const PERSONS = labelled("within", "Persons");
const MINUS = labelled("minus", "Minus");

/** @param {Values["within"]} choices @param {string} name */
export const chosenIn = (choices, name) => new Map(Object.entries(choices ?? {})).get(name);

/** A row of a dimension's values to tick.
 * @param {Dimension} dimension @param {string} role @param {"checkbox" | "radio"} type
 * @param {string[]} ticked */
export function chips({ name, values }, role, type, ticked) {
  const boxes = values.map(({ value }) =>
    h("input", { type, name: `${role} ${name}`, value, checked: ticked.includes(value) }),
  );
  const tickAll = (/** @type {boolean} */ checked) => () => {
    for (const box of boxes) box.checked = checked;
    for (const type of ["input", "change"]) {
      element.dispatchEvent(new Event(type, { bubbles: true }));
    }
  };
  const element = h(
    "div",
    { class: "chips", role: "group", "aria-label": `${name}: ${role || "values"}` },
    role && h("small", {}, role),
    values.map(({ label }, at) => h("label", { class: "chip" }, boxes[at], label)),
    !role &&
      type === "checkbox" &&
      values.length > FEW && [
        button("All", tickAll(true), "quiet"),
        button("None", tickAll(false), "quiet"),
      ],
  );
  return {
    element,
    boxes,
    ticked: () => boxes.filter((box) => box.checked).map((box) => box.value),
  };
}

/** A value cannot be on both sides of a comparison.
 * @param {ReturnType<typeof chips>} row @param {ReturnType<typeof chips>} other */
export function exclude(row, other) {
  row.element.addEventListener("input", () => {
    for (const box of other.boxes) box.checked &&= !row.ticked().includes(box.value);
  });
}

/** @param {Dimension} dimension @param {Values} old */
function chooser(dimension, old) {
  const { name, isPeriod } = dimension;
  const all = dimension.values.map(({ value }) => value);
  const given = chosenIn(old.within, name)?.filter((value) => all.includes(value));
  const within = given?.length ? given : undefined;
  const minus = chosenIn(old.minus, name);
  const first = old.by?.includes(name)
    ? isPeriod && chosenIn(old.within, name)?.includes(WHOLE)
      ? "both"
      : "by"
    : minus
      ? "minus"
      : isPeriod && within
        ? "one"
        : "sum";
  const mode = select("", isPeriod ? PERIOD_MODES : MODES, first);
  const type = isPeriod ? "radio" : "checkbox";
  const [left, right] = isPeriod
    ? [all.slice(-1), all.slice(-2, -1)]
    : [all.slice(0, 1), all.slice(1, 2)];
  const several = chips(
    dimension,
    "",
    "checkbox",
    (isPeriod && !old.by?.includes(name) ? all : within) ?? all,
  );
  const one = chips({ ...dimension, name: `one ${name}` }, "", "radio", within ?? left);
  const counted = chips(dimension, "Count", type, (minus && within) ?? left);
  const subtracted = chips(dimension, MINUS, type, minus ?? right);
  exclude(counted, subtracted);
  exclude(subtracted, counted);

  function rows() {
    if (mode.value === "minus") return [counted, subtracted];
    if (mode.value === "one") return [one];
    return isPeriod && mode.value === "sum" ? [] : [several];
  }

  function read() {
    const [kept, taken] = rows().map((row) => row.ticked());
    if (kept?.length === 0 || taken?.length === 0) {
      throw new Problem(
        `Choose ${mode.value === "minus" ? "a value on each side" : "at least one value"} for ${name}.`,
        "within",
      );
    }
    if (mode.value === "both") return { name, by: true, within: [WHOLE, ...(kept ?? [])] };
    const everything = rows()[0] === several && kept?.length === all.length;
    return { name, by: mode.value === "by", within: everything ? undefined : kept, minus: taken };
  }

  const values = h("div", {});
  const show = () =>
    fill(
      values,
      rows().map((row) => row.element),
    );
  mode.addEventListener("input", show);
  mode.addEventListener("change", show);
  show();
  return { element: h("div", { class: "dimension" }, field(name, mode), values), read };
}

/** @param {Dimension[]} dimensions @param {Values} old @returns {Part} */
export function groupChoices(dimensions, old) {
  const choosers = dimensions.map((dimension) => chooser(dimension, old));

  /** @param {Values} request */
  function write(request) {
    const chosen = choosers.map((each) => each.read());
    /** @param {"within" | "minus"} side */
    const valuesOn = (side) => {
      const entries = chosen.filter((each) => each[side]).map((each) => [each.name, each[side]]);
      return entries.length > 0 ? Object.fromEntries(entries) : undefined;
    };
    const by = chosen.filter((each) => each.by).map((each) => each.name);
    request.within = valuesOn("within");
    request.by = by.length > 0 ? by : undefined;
    request.minus = valuesOn("minus");
  }

  return {
    element: h(
      "fieldset",
      { name: "within", tabindex: -1 },
      choosers.map((each) => each.element),
    ),
    write,
  };
}
