import { Problem } from "./api.js";
import { h } from "./dom.js";
import { button, failure } from "./parts.js";

let ids = 0;

/** @param {string} label @param {HTMLElement} control @param {string} [help] */
export function field(label, control, help) {
  control.id = `field-${++ids}`;
  if (help) control.setAttribute("aria-describedby", `${control.id}-help`);
  return h(
    "div",
    { class: "field" },
    h("label", { for: control.id }, label),
    control,
    help && h("p", { class: "hint", id: `${control.id}-help` }, help),
  );
}

/** A control's name is that of its field in the API, so that a problem can point at it.
 * @param {string} name @param {Attributes} [more] */
export const input = (name, more) => h("input", { name, autocomplete: "off", ...more });

/** @param {string} name @param {number | null | undefined} value @param {Attributes} [more] */
export const numberInput = (name, value, more) =>
  input(name, { type: "number", min: 1, required: true, value, ...more });

/** @param {string} name @param {Record<string, string>} options @param {string} [chosen] */
export const select = (name, options, chosen) =>
  h(
    "select",
    { name },
    Object.entries(options).map(([value, text]) =>
      h("option", { value, selected: value === chosen }, text),
    ),
  );

/** @param {Child[]} fields */
export const fieldRow = (...fields) => h("div", { class: "field-row" }, fields);

/** The account names in a text box, or null if it has none. @param {string} text */
export const names = (text) => text.match(/[^\s,;]+/g);

/** Shows a fault under the field that it names, or else above the form's buttons.
 * @param {HTMLFormElement} element @param {unknown} error */
function report(element, error) {
  const name = error instanceof Problem && error.field;
  const control = name && element.querySelector(`[name="${CSS.escape(name)}"]`);
  const message = failure(error);
  if (control instanceof HTMLElement) {
    control.ariaInvalid = "true";
    control.after(message);
    control.closest("details")?.setAttribute("open", "");
    control.focus({ preventScroll: true });
  } else {
    element.lastElementChild?.before(message);
  }
  message.scrollIntoView({ block: "center" });
  return message;
}

/**
 * A form that is sent once at a time, and keeps what was typed if it is refused.
 * @param {Child} content
 * @param {{verb: string, style?: string, beside?: Child}} submit
 * @param {(value: (name: string) => string) => Promise<unknown>} act
 */
export function form(content, { verb, style = "primary", beside }, act) {
  /** @type {Element | undefined} */
  let fault;
  const submit = h("button", { class: style }, verb);
  const element = h("form", {}, content, h("p", { class: "actions" }, submit, beside));
  element.addEventListener("submit", async (event) => {
    event.preventDefault();
    if (submit.ariaDisabled) return;
    submit.ariaDisabled = "true";
    fault?.remove();
    for (const control of element.querySelectorAll("[aria-invalid]")) control.ariaInvalid = null;
    const data = new FormData(element);
    try {
      await act((name) => String(data.get(name) ?? "").trim());
    } catch (error) {
      fault = report(element, error);
    } finally {
      submit.ariaDisabled = null;
    }
  });
  // A browser cannot point at a control in a folded section.
  element.addEventListener(
    "invalid",
    ({ target }) =>
      target instanceof Element && target.closest("details")?.setAttribute("open", ""),
    true,
  );
  return element;
}

/**
 * Asks before acting. The focus starts on a field or on the way out, never on the deed.
 * @param {{title: string, body: Child, verb: string, style?: string}} question
 * @param {(value: (name: string) => string) => Promise<unknown>} act
 */
export function ask({ title, body, verb, style }, act) {
  const back = button("Go back", () => dialog.close());
  const dialog = h(
    "dialog",
    { "aria-label": title, onclose: () => dialog.remove() },
    h("h2", {}, title),
    form(body, { verb, style, beside: back }, async (value) => {
      await act(value);
      dialog.close();
    }),
  );
  document.body.append(dialog);
  dialog.showModal();
  if (!dialog.querySelector("input, textarea")) back.focus();
}
