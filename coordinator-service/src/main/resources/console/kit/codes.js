// Codes and patterns are typed with commas between them, or picked by their items' words.
import { fill, h } from "./dom.js";
import { debounced } from "./watch.js";

/** Picking an item writes its `codes`, or else its code.
 * @typedef {(words: string) => Promise<Item[]>} Finder */

export const MOST_SUGGESTED = 6;

/** @param {string} text */
export const split = (text) =>
  text
    .split(",")
    .map((value) => value.trim())
    .filter(Boolean);

/** Offers items for the last entry of a text box. @param {HTMLInputElement} box
 * @param {Finder} find */
export function codeSuggestions(box, find) {
  const element = h("div", { class: "chips suggestions", role: "group", "aria-label": "Matches" });
  const last = () => box.value.split(",").at(-1)?.trim() ?? "";

  /** @param {Item} item */
  function pick({ code, codes }) {
    box.value = `${[...split(box.value).slice(0, -1), ...(codes ?? [code])].join(", ")}, `;
    box.focus();
    fill(element);
    box.dispatchEvent(new Event("change", { bubbles: true }));
  }

  async function suggest() {
    const words = last();
    // Codes can be typed whether or not there is a list to search.
    const found = words ? await find(words).catch(() => []) : [];
    if (words !== last()) return;
    fill(
      element,
      found
        .slice(0, MOST_SUGGESTED)
        .map((item) =>
          h(
            "button",
            { type: "button", class: "chip", onclick: () => pick(item) },
            `${item.code} ${item.label}`,
          ),
        ),
    );
  }

  box.addEventListener("input", debounced(suggest));
  return element;
}
