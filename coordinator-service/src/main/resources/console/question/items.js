// Chooses the items that a question is about, from a search of the study's list.
import { fill, h } from "../kit/dom.js";
import { redraw } from "../kit/focus.js";
import { counted, number } from "../kit/format.js";
import { labelled } from "../kit/labels.js";
import { button, hint, task } from "../kit/parts.js";
import { list } from "../kit/table.js";
import { findItems, SEARCH_HELP } from "../study/items.js";

/** @typedef {"among" | "except"} Side */

/** Items found by words are added one by one, so there must not be too many. */
const MOST_AT_ONCE = 1000;
const MOST_SHOWN = 40;
const LABELS = { among: labelled("among", "Only these"), except: labelled("except", "Leave out") };

/** @param {Visit} visit @param {Study} study @param {Values} old */
export function itemChoices(visit, study, old) {
  /** Each pattern, with its item's label if it is a code. */
  const chosen = {
    among: new Map(old.among?.map((pattern) => [pattern, ""])),
    except: new Map(old.except?.map((pattern) => [pattern, ""])),
  };
  const summary = h("div", {});
  const changed = () => summary.dispatchEvent(new Event("input", { bubbles: true }));
  const wholesale = h("p", { class: "wholesale" });

  /** @param {Side} side @param {Item[]} items */
  function choose(side, items) {
    for (const { code, label } of items) {
      chosen[side === "among" ? "except" : "among"].delete(code);
      chosen[side].set(code, label ?? "");
    }
    summarise();
    changed();
  }

  /** @param {Side} side */
  function tags(side) {
    /** @param {string[]} patterns */
    const drop = (patterns) => () => {
      for (const pattern of patterns) chosen[side].delete(pattern);
      summarise();
      changed();
    };
    const all = [...chosen[side]];
    const shown = all.slice(0, MOST_SHOWN).map(([pattern, label]) =>
      h(
        "button",
        {
          type: "button",
          class: "chip tag",
          title: label,
          "aria-label": `Remove ${pattern}`,
          onclick: drop([pattern]),
        },
        pattern,
      ),
    );
    return (
      all.length > 0 &&
      h(
        "div",
        { class: "chips", "data-key": side },
        h("small", {}, LABELS[side]),
        shown,
        all.length > MOST_SHOWN && `and ${number(all.length - MOST_SHOWN)} more`,
        all.length > 1 && button("Clear", drop([...chosen[side].keys()]), "quiet"),
      )
    );
  }

  function summarise() {
    const whole =
      chosen.among.size === 0 &&
      hint(
        `All ${counted(study.itemCount, "item")} take part${chosen.except.size > 0 ? ", but for these" : ""}.`,
      );
    redraw(summary, whole, tags("among"), tags("except"));
  }

  /** Offers all that a search has found. @param {string} search @param {Found} found */
  function offer(search, { page, isPattern }) {
    const everything = async () =>
      isPattern
        ? [{ code: search, label: "" }]
        : (await findItems(study, { search, offset: 0, limit: MOST_AT_ONCE }, visit.signal)).page
            .items;
    const worthwhile = isPattern
      ? page.total > 0
      : search && page.total > 1 && page.total <= MOST_AT_ONCE;
    fill(
      wholesale,
      worthwhile && [
        h("span", {}, `${counted(page.total, "item")} found`),
        task(LABELS.among, async () => choose("among", await everything()), "quiet"),
        task("Leave these out", async () => choose("except", await everything()), "quiet"),
      ],
    );
  }

  let asked = "";
  const items = list(visit, {
    name: "items",
    columns: /** @type {Column<Item>[]} */ ([
      ["Item", (item) => [h("code", {}, item.code), " ", item.label]],
      [
        "Choose",
        (item) => [
          button("Add", () => choose("among", [item]), "quiet"),
          button(LABELS.except, () => choose("except", [item]), "quiet"),
        ],
      ],
    ]),
    key: (item) => item.code,
    async load(wanted) {
      asked = wanted.search;
      const found = await findItems(study, wanted, visit.signal);
      if (asked === wanted.search) offer(wanted.search, found);
      return found.page;
    },
    nothing: null,
    rows: 5,
    search: { label: "Find an item", help: SEARCH_HELP, between: wholesale },
  });
  summarise();
  const patterns = (/** @type {Side} */ side) =>
    chosen[side].size > 0 ? [...chosen[side].keys()] : undefined;
  return {
    element: h(
      "fieldset",
      { name: "among", class: "item-choices", tabindex: -1 },
      summary,
      items.element,
    ),
    ready: items.refresh(),
    /** @param {Values} request */
    write(request) {
      request.among = patterns("among");
      request.except = patterns("except");
    },
  };
}
