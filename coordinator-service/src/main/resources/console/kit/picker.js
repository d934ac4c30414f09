import { fill, h } from "./dom.js";
import { some } from "./format.js";
import { input } from "./forms.js";
import { hint } from "./parts.js";

const FEW = 8;

/**
 * Picks accounts from a list, since a mistyped name locks its owner out.
 * @param {{name: string, label: string, help: string, none: string}} field
 * @param {string[]} offered @param {string[]} chosen may name accounts that are not on offer
 * @param {(name: string) => string} [inWords]
 */
export function accountPicker({ name, label, help, none }, offered, chosen, inWords = (n) => n) {
  let active = new Set(offered);
  /** @param {Set<string>} ticked */
  const rows = (ticked) =>
    [...new Set([...ticked, ...active])].map((value) => {
      const box = h("input", { type: "checkbox", value, checked: ticked.has(value) });
      const doubt = !active.has(value) && h("small", { class: "bad" }, "no active account");
      return { value, box, row: h("label", { class: "check" }, box, inWords(value), doubt) };
    });
  let choices = rows(new Set(chosen));
  const picked = () => choices.filter(({ box }) => box.checked).map(({ value }) => value);
  const summary = h("p", { class: "picked", role: "status" });
  const summarise = () =>
    fill(summary, picked().length > 0 ? `Chosen: ${some(picked().map(inWords))}.` : none);
  const filter = input("", {
    type: "search",
    placeholder: "Find an account",
    "aria-label": `Find ${label.toLowerCase()}`,
    oninput() {
      const wanted = filter.value.trim().toLowerCase();
      for (const { value, row } of choices)
        row.hidden = !inWords(value).toLowerCase().includes(wanted);
    },
  });
  filter.addEventListener("keydown", (event) => event.key === "Enter" && event.preventDefault());
  summarise();
  const element = h("fieldset", { name, tabindex: -1, onchange: summarise });
  const draw = () =>
    fill(
      element,
      h("legend", {}, label),
      choices.length > FEW && filter,
      choices.length > 0 &&
        h(
          "div",
          { class: "accounts" },
          choices.map(({ row }) => row),
        ),
      summary,
      hint(help),
    );
  const unknown = () => picked().filter((value) => !active.has(value));
  draw();

  /** Keeps what is ticked. @param {string[]} accounts */
  function offer(accounts) {
    active = new Set(accounts);
    choices = rows(new Set(picked()));
    filter.value = "";
    draw();
  }

  return { element, picked, unknown, offer };
}
