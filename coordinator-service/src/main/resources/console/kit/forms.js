import { Problem } from "./api.js";
import { h } from "./dom.js";
import { markFocus, restoreFocus } from "./focus.js";

import { button, failure, hint, notice } from "./parts.js";

/** @typedef {{title: string, body: Child, verb: string, style?: string, wide?: boolean}} Question */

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

/** @param {HTMLElement} box @param {string} label @param {string} [help] */
export const check = (box, label, help) =>
  h("div", { class: "field" }, h("label", { class: "check" }, box, label), help && hint(help));

/** A control's name is that of its field in the API, so that a problem can point at it.
 * @param {string} name @param {Attributes} [more] */
export const input = (name, more) => h("input", { name, autocomplete: "off", ...more });

/** Hands over every file that is chosen, and holds none: a browser reports no change when the file
 * that an input holds is chosen again, though it has been corrected since.
 * @param {string} name @param {(file: File) => void} take @param {Attributes} [more] */
export function filePicker(name, take, more) {
  const picker = input(name, { type: "file", ...more });
  picker.addEventListener("change", () => {
    const file = picker.files?.[0];
    picker.value = "";
    if (file) take(file);
  });
  return picker;
}

/** The file as it is now, so that what is sent is what was shown. @param {File} file */
export const snapshot = async (file) => new File([await file.arrayBuffer()], file.name);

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

/** A fault may name a part of a control's value, or the whole of which it holds a part.
 * @param {HTMLFormElement} element @param {string} name */
function controlFor(element, name) {
  const whole = CSS.escape(name.replace(/\W.*/, ""));
  return (
    element.querySelector(`[name="${CSS.escape(name)}"]`) ??
    element.querySelector(`[name="${whole}"], [name^="${whole}."]`)
  );
}

/** Shows a fault under the field that it names, or else above the form's buttons.
 * @param {HTMLFormElement} element @param {unknown} error */
function report(element, error) {
  const control = error instanceof Problem && error.field && controlFor(element, error.field);
  const message = failure(error);
  if (!element.isConnected) {
    // The user has moved on, and must still hear of it.
    document.querySelector("main")?.prepend(message);
  } else if (control instanceof HTMLElement) {
    control.ariaInvalid = "true";
    control.after(message);
    control.closest("details")?.setAttribute("open", "");
    control.focus({ preventScroll: true });
  } else {
    element.querySelector("p.actions")?.before(message);
  }
  message.scrollIntoView({ block: "center" });
  return message;
}

/**
 * A form that is sent once at a time, and keeps what was typed if it is refused.
 * @param {Child | ((actions: Element) => Child)} content a function places the buttons itself
 * @param {{verb: string, style?: string, beside?: Child}} submit
 * @param {(value: (name: string) => string) => Promise<unknown>} act
 */
export function form(content, { verb, style = "primary", beside }, act) {
  /** @type {Element | undefined} */
  let fault;
  const submit = h("button", { class: style }, verb);
  const actions = h("p", { class: "actions" }, submit, beside);
  const element = h(
    "form",
    {},
    typeof content === "function" ? content(actions) : [content, actions],
  );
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
      if (!(error instanceof DOMException && error.name === "AbortError"))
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
 * Asks before acting. The focus starts on a field or on the way out, never on the deed. Once the
 * request is sent nothing can take it back, so the dialog stays until it has its answer.
 * @param {Question} question
 * @param {(value: (name: string) => string) => Promise<unknown>} act
 */
export function ask({ title, body, verb, style, wide }, act) {
  const opener = markFocus(document.body);
  const back = button("Go back", () => dialog.close());
  const sent = h("span", { class: "hint", role: "status" });
  const dialog = h(
    "dialog",
    { "aria-label": title, class: wide && "wide" },
    h("h2", { tabindex: -1 }, title),
    form(body, { verb, style, beside: [back, sent] }, async (value) => {
      hold(true);
      try {
        await act(value);
        dialog.close();
      } finally {
        hold(false);
      }
    }),
  );

  /** @param {boolean} busy */
  function hold(busy) {
    dialog.ariaBusy = busy ? "true" : null;
    dialog.setAttribute("closedby", busy ? "none" : "closerequest");
    back.disabled = busy;
    sent.textContent = busy ? "Sent. Waiting for the answer…" : "";
  }

  dialog.addEventListener("cancel", (event) => dialog.ariaBusy && event.preventDefault());
  dialog.addEventListener("keydown", (event) => {
    if (dialog.ariaBusy && event.key === "Escape") event.preventDefault();
  });
  dialog.addEventListener("close", () => {
    dialog.remove();
    if (document.activeElement === document.body) restoreFocus(opener);
  });
  document.body.append(dialog);
  dialog.showModal();
  // A long text is read from its start.
  const start = wide ? dialog.querySelector("h2") : (dialog.querySelector("input") ?? back);
  start?.focus();
}

/**
 * Asks about things as they stand. `act` sends what was shown as its precondition, and if that has
 * changed by then, the question is put anew.
 * @param {() => Promise<Question & {act: Parameters<typeof ask>[1]}>} look @param {string} [news]
 */
export async function askAsItStands(look, news) {
  const { act, body, ...question } = await look();
  ask({ ...question, body: [news && notice("bad", news), body] }, (value) =>
    act(value).catch((error) =>
      error.code === "changed" ? askAsItStands(look, error.message) : Promise.reject(error),
    ),
  );
}
