// The settings of one export, as lists to choose from.
import { h } from "./dom.js";
import { LABELS, LISTS, SWITCHES } from "./labels.js";

const ROW_WIDTH = 70;

/** Values with their words. An object would put those that are numbers first. @typedef {[string, string][]} Offers */

/** @param {string[]} names @returns {Offers} */
const asOffers = (names) => names.map((name) => [name, name]);

export class SettingsForm {
  #rareShown = false;

  /** @param {Opened} study @param {import("./settings.js").Settings} settings @param {() => void} changed */
  constructor(study, settings, changed) {
    this.study = study;
    this.settings = settings;
    this.changed = changed;
  }

  /** Those that the last refusal names come first, and stand out. The rare ones are folded. */
  fields() {
    const { settings } = this;
    const usual = [this.#sheet(), ...(settings.lacksHeader ? [] : this.#columnFields())].filter(
      (field) => field instanceof HTMLElement,
    );
    const rare = [
      this.#headerRow(),
      ...(settings.lacksHeader ? [] : [this.#where()]),
      ...Object.entries(LISTS).map(([key, [flag, , words]]) =>
        this.#list(key, flag, Object.entries(words)),
      ),
      ...Object.entries(SWITCHES).map(([key, [flag, label, meaning]]) =>
        this.#box(flag, [
          this.#tick(key, label, settings.chosen.single[key] === true, (on) =>
            settings.set(key, on),
          ),
          h("small", {}, meaning),
        ]),
      ),
    ];
    /** @param {HTMLElement[]} fields @param {boolean} wanted */
    const grid = (fields, wanted) =>
      h(
        "div",
        { className: "grid" },
        fields.filter((field) => field.matches(".wanted") === wanted),
      );
    const folded = h(
      "details",
      {
        open: this.#rareShown,
        ontoggle: () => {
          this.#rareShown = folded.open;
        },
      },
      h("summary", {}, "Less common settings"),
      grid(rare, false),
    );
    return [grid([...usual, ...rare], true), grid(usual, false), folded];
  }

  /** Without headers a column is a position, which its first cell helps to tell. @returns {Offers} */
  #columns() {
    const { header, last, firstRows } = this.settings;
    return header.map((name, index) => [
      name,
      last.headless ? `${name}: ${firstRows[0]?.cells[index] ?? ""}`.slice(0, ROW_WIDTH) : name,
    ]);
  }

  /** A refusal may offer the headers of several tables as one choice. @returns {Offers} */
  #personColumns() {
    const { header, last } = this.settings;
    const offered = "refusal" in last && last.flag === "--person-column" ? last.choices : [];
    const several = (offered ?? []).filter((name) => !header.includes(name));
    return [...asOffers(several), ...this.#columns()];
  }

  #columnFields() {
    const { properties, sliced, dated } = this.study;
    const names = [...properties.map(({ name }) => name), ...(sliced ? ["period"] : [])];
    return [
      this.#codes(),
      this.#list("personColumn", "--person-column", this.#personColumns()),
      this.#list("countColumn", "--count-column", this.#columns()),
      (dated || properties.length > 0) &&
        this.#list("dateColumn", "--date-column", this.#columns()),
      ...names.flatMap((name) => [this.#propertyColumn(name), this.#values(name)]),
    ];
  }

  /** @param {string} flag @param {Child} content @param {string} [attribute] */
  #box(flag, content, attribute) {
    const { last } = this.settings;
    const refused = "refusal" in last ? last : { refusal: "" };
    const named = [refused.flag, ...(refused.refusal.match(/--[a-z-]+/g) ?? [])].includes(flag);
    const wanted = named && (!attribute || !refused.attribute || attribute === refused.attribute);
    return h("div", { className: wanted ? "wanted" : "" }, content);
  }

  /** What is chosen is always on offer, so that it can be taken back.
   * @param {string} id @param {string} none @param {Offers} offers @param {unknown} current @param {(value: string) => void} set */
  #select(id, none, offers, current, set) {
    const missing = current && !offers.some(([value]) => value === current);
    const options = [["", none], ...offers, ...asOffers(missing ? [String(current)] : [])].map(
      ([value, words]) => h("option", { value, selected: value === current }, words),
    );
    const select = h(
      "select",
      {
        id,
        onchange: () => {
          set(select.value);
          this.changed();
        },
      },
      options,
    );
    return select;
  }

  /** @param {string} id @param {string} label @param {boolean} checked @param {(on: boolean) => void} set */
  #tick(id, label, checked, set) {
    const box = h("input", {
      id,
      type: "checkbox",
      checked,
      onchange: () => {
        set(box.checked);
        this.changed();
      },
    });
    return h("label", { className: "tick" }, box, ` ${label}`);
  }

  /** @param {string} key @param {string} flag @param {Offers} offers */
  #list(key, flag, offers) {
    const { settings } = this;
    return this.#box(flag, [
      h("label", { htmlFor: key }, LABELS[flag]),
      this.#select(key, "automatic", offers, settings.chosen.single[key], (value) =>
        settings.set(key, value || undefined),
      ),
    ]);
  }

  #headerRow() {
    /** @type {Offers} */
    const rows = this.settings.firstRows.map(({ row, cells }) => [
      String(row),
      `row ${row}: ${cells.join(", ")}`.slice(0, ROW_WIDTH),
    ]);
    return this.#list("headerRow", "--header-row", [["0", "the file has no headers"], ...rows]);
  }

  #sheet() {
    const { settings } = this;
    const { sheets, chosen, last } = settings;
    if (sheets.length > 0) return this.#list("sheet", "--sheet", asOffers(sheets));
    const workbook =
      chosen.single.sheet || /xlsx|--sheet/.test("refusal" in last ? last.refusal : last.format);
    const input = h("input", {
      id: "sheet",
      type: "search",
      value: String(chosen.single.sheet ?? ""),
      onchange: () => {
        settings.set("sheet", input.value || undefined);
        this.changed();
      },
    });
    return (
      workbook && this.#box("--sheet", [h("label", { htmlFor: "sheet" }, LABELS["--sheet"]), input])
    );
  }

  #codes() {
    const { chosen, last, header, likelyCodes } = this.settings;
    const shown = new Set(
      chosen.codeColumns.length > 0 || "refusal" in last ? chosen.codeColumns : last.codeColumns,
    );
    const absent = asOffers(chosen.codeColumns.filter((name) => !header.includes(name)));
    /** @param {Offers[0]} offer */
    const place = ([name]) => likelyCodes.indexOf(name) + 1 || likelyCodes.length + 1;
    const offers = [...this.#columns(), ...absent].sort((one, other) => place(one) - place(other));
    const ticks = offers.map(([name, words], index) =>
      this.#tick(`code-${index}`, words, shown.has(name), (on) => {
        on ? shown.add(name) : shown.delete(name);
        chosen.codeColumns = [...shown];
      }),
    );
    return this.#group("--code-column", LABELS["--code-column"], ticks);
  }

  /** @param {string} flag @param {Child} legend @param {Child[]} rows @param {string} [attribute] */
  #group(flag, legend, rows, attribute) {
    const fieldset = h("fieldset", {}, h("legend", {}, legend), h("div", {}, rows));
    return rows.length > 0 && this.#box(flag, fieldset, attribute);
  }

  /** @param {string} name */
  #propertyColumn(name) {
    const { settings } = this;
    const id = `column-${name}`;
    const select = this.#select(
      id,
      "automatic",
      this.#columns(),
      settings.chosen.columns[name],
      (column) => settings.setColumn(name, column),
    );
    return this.#box("--column", [h("label", { htmlFor: id }, `Column of ${name}`), select], name);
  }

  /** @param {string} attribute */
  #values(attribute) {
    const { settings } = this;
    const values = asOffers(
      this.study.properties.find(({ name }) => name === attribute)?.values ?? [],
    );
    const rows = [...(settings.spellings.get(attribute) ?? [])].map(
      ([spelling, takenFor], index) => {
        const id = `value-${attribute}-${index}`;
        const select = this.#select(
          id,
          `as read: ${takenFor}`,
          values,
          settings.meaningOf(attribute, spelling)?.value,
          (value) => settings.setMeaning(attribute, spelling, value),
        );
        return [h("label", { htmlFor: id, className: "tick" }, `“${spelling}” means`), select];
      },
    );
    return this.#group("--value", `Values of ${attribute}`, rows, attribute);
  }

  /** There is always one empty filter to fill in. */
  #where() {
    const { chosen } = this.settings;
    chosen.where = [...chosen.where.filter(({ column }) => column), { column: "", value: "" }];
    const rows = chosen.where.map((filter, index) => {
      const column = this.#select(
        `where-${index}`,
        index === 0 ? "keep all rows" : "add a condition",
        this.#columns(),
        filter.column,
        (value) => {
          filter.column = value;
          filter.value = "";
        },
      );
      const value = h("input", {
        id: `where-value-${index}`,
        ariaLabel: "Its value",
        placeholder: "must hold this value",
        value: filter.value,
        onchange: () => {
          filter.value = value.value;
          this.changed();
        },
      });
      column.ariaLabel = "A column to filter by";
      return [column, filter.column && value];
    });
    return this.#box("--where", h("fieldset", {}, h("legend", {}, LABELS["--where"]), rows));
  }
}
