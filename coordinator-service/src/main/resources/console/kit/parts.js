import { h } from "./dom.js";
import { number, sentenceCase } from "./format.js";

/** @type {Record<string, string>} */
const TONES = {
  OPEN: "info",
  RUNNING: "info",
  CLOSING: "warn",
  WAITING: "warn",
  QUEUED: "warn",
  ACTIVE: "good",
  CLOSED: "good",
  ACCEPTED: "good",
  SUCCEEDED: "good",
  FAILED: "bad",
  REJECTED: "bad",
  EXCLUDED: "bad",
};

/** @param {string} status */
export const badge = (status) =>
  h("span", { class: `badge ${TONES[status] ?? ""}` }, sentenceCase(status));

/** @param {string} href @param {Child} text @param {string} [style] */
export const link = (href, text, style) => h("a", { href, class: style }, text);

/** @param {string} text @param {() => void} onclick @param {string} [style] */
export const button = (text, onclick, style) =>
  h("button", { type: "button", class: style, onclick }, text);

/** @param {string} title
 * @param {{back?: [string, string], status?: string, lead?: Child, actions?: Child}} [more] */
export const heading = (title, { back, status, lead, actions } = {}) =>
  h(
    "header",
    { class: "heading" },
    h(
      "div",
      {},
      back && link(back[0], back[1], "back"),
      h("div", { class: "title" }, h("h1", { tabindex: -1 }, title), status && badge(status)),
      lead && h("p", { class: "lead" }, lead),
    ),
    actions && h("div", { class: "actions" }, actions),
  );

/** @param {string} title @param {Child[]} content */
export const card = (title, ...content) =>
  h("section", { class: "card" }, title && h("h2", {}, title), content);

/** A wide column and a narrow one, stacked on a phone. @param {Child} wide @param {Child} narrow */
export const columns = (wide, narrow) =>
  h("div", { class: "columns" }, h("div", {}, wide), h("div", {}, narrow));

/** @param {Child[]} text */
export const hint = (...text) => h("p", { class: "hint" }, text);

/** @param {"info" | "good" | "warn" | "bad"} tone @param {Child[]} text */
export const notice = (tone, ...text) =>
  h("div", { class: `notice ${tone}`, role: tone === "bad" ? "alert" : "status" }, text);

/** @param {unknown} error */
export const failure = (error) =>
  notice("bad", error instanceof Error ? error.message : String(error));

export const loading = () => h("p", { class: "loading", role: "status" }, "Loading…");

/** @param {string} title @param {Child[]} advice */
export const empty = (title, ...advice) =>
  h("div", { class: "empty" }, h("b", {}, title), hint(advice));

/** Leaves out a fact with no value. @param {Record<string, Child>} values */
export const facts = (values) =>
  h(
    "dl",
    {},
    Object.entries(values).map(
      ([name, value]) => value && h("div", {}, h("dt", {}, name), h("dd", {}, value)),
    ),
  );

/** @param {Study} study */
export const budget = (study) =>
  h(
    "div",
    { class: "budget" },
    h(
      "p",
      {},
      h("b", {}, `ε ${number(study.epsilonRemaining)}`),
      ` left of ${number(study.epsilonBudget)}`,
    ),
    h("progress", {
      value: study.epsilonRemaining,
      max: study.epsilonBudget,
      "aria-label": "Budget left",
    }),
  );

/** @param {Progress | null} done @param {string[]} waitingFor */
export const progress = (done, waitingFor) => [
  h("progress", {
    value: done?.blocksDone || null,
    max: done?.blocksTotal,
    "aria-label": "Progress",
  }),
  done && hint(`${number(done.blocksDone)} of ${number(done.blocksTotal)} blocks done`),
  waitingFor.length > 0 &&
    notice("warn", `Waiting for ${waitingFor.join(", ")}. Work resumes by itself on its return.`),
];
