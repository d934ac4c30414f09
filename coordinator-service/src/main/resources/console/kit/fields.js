// The fields of a study's terms and a job's parameters. Each is declared once, with its name in the
// API and its label. What a request holds and no field writes stays as it is.
import { Problem } from "./api.js";
import { h } from "./dom.js";
import { check, field, fieldRow, input, select } from "./forms.js";
import { labelled } from "./labels.js";
import { card } from "./parts.js";

/** @typedef {HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement} Control */
/** `applies` may look only at what the fields before it have written. Where it does not hold, the
 * field is hidden and has the value `otherwise`.
 * @typedef {{help?: string, applies?: (request: Values) => unknown, otherwise?: unknown}} Options */

/** Hides a control that does not apply, and refuses one that the browser finds fault with.
 * @param {Control} control @param {boolean} applies */
export function offer(control, applies) {
  control.disabled = !applies;
  control.closest(".field")?.toggleAttribute("hidden", !applies);
  if (applies && !control.validity.valid) {
    throw new Problem(
      `“${control.labels?.[0]?.textContent}”: ${control.validationMessage}`,
      control.name,
    );
  }
  return applies;
}

/** A field of one control.
 * @template {keyof Values} N @template {Control} C
 * @param {N} name @param {string} label @param {Options} options
 * @param {(old: Values[N]) => C} make @param {(control: C, old: Values[N]) => unknown} read
 * @returns {Field} */
export function single(name, label, { help, applies = () => true, otherwise }, make, read) {
  labelled(name, label);
  return (old) => {
    const control = make(old[name]);
    control.name = name;
    return {
      element:
        control.type === "checkbox" ? check(control, label, help) : field(label, control, help),
      write(request) {
        const asked = offer(control, Boolean(applies(request)));
        Object.assign(request, { [name]: asked ? read(control, old[name]) : otherwise });
      },
    };
  };
}

/** @param {keyof Values} name @param {string} label @param {Options & Record<string, unknown>} options
 * The rest of the options are the control's attributes; with `rows` it has several lines. */
export const textField = (name, label, { help, ...more }) =>
  single(
    name,
    label,
    { help },
    (old) =>
      Object.assign(more.rows ? h("textarea", attributes(more)) : input("", attributes(more)), {
        value: String(old ?? ""),
      }),
    (control) => control.value.trim(),
  );

/** Left empty, it leaves the coordinator its default.
 * @param {keyof Values} name @param {string} label @param {Options & Record<string, unknown>} options */
export const numberField = (name, label, { help, applies, otherwise, ...more } = {}) =>
  single(
    name,
    label,
    { help, applies, otherwise },
    (old) => input("", { type: "number", min: 1, ...attributes(more), value: String(old ?? "") }),
    numberIn,
  );

/** @param {HTMLInputElement} control */
export const numberIn = (control) => (control.value === "" ? undefined : control.valueAsNumber);

/** @param {Record<string, unknown>} more */
const attributes = (more) => /** @type {Attributes} */ (more);

/** @param {keyof Values} name @param {string} label @param {[value: unknown, text: string][]} choices
 * @param {Options} [options] */
export const choiceField = (name, label, choices, options = {}) =>
  single(
    name,
    label,
    options,
    (old) =>
      select(
        "",
        Object.fromEntries(choices.map(([value, text]) => [String(value), text])),
        String(old),
      ),
    (control) => choices.find(([value]) => String(value) === control.value)?.[0],
  );

/** @param {keyof Values} name @param {string} label @param {Options} options */
export const checkField = (name, label, options) =>
  single(
    name,
    label,
    options,
    (old) => input("", { type: "checkbox", checked: old === true }),
    (control) => control.checked,
  );

/** @param {(elements: Child[]) => Child} wrap @param {Field[]} fields @returns {Field} */
export const together =
  (wrap, ...fields) =>
  (old) => {
    const parts = fields.map((make) => make(old));
    return {
      element: wrap(parts.map((part) => part.element)),
      write(request) {
        for (const part of parts) part.write(request);
      },
    };
  };

/** @param {Field[]} fields */
export const row = (...fields) => together(fieldRow, ...fields);

/** @param {string} title @param {Field[]} fields */
export const section = (title, ...fields) => together((all) => card(title, all), ...fields);

/** @param {string} summary @param {Field[]} fields */
export const folded = (summary, ...fields) =>
  together((all) => h("details", {}, h("summary", {}, summary), fieldRow(all)), ...fields);

/** @param {Part} part @param {Values} old */
export function requestOf(part, old) {
  const request = { ...old };
  part.write(request);
  return request;
}
