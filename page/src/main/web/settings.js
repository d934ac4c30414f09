// What has been chosen for one export, and what the reader has told of it.

/** The options that decide what the table is. Choices of columns and values depend on them. */
const SHAPING = ["sheet", "delimiter", "quotes", "headerRow"];

export class Settings {
  /** @type {Choices} */
  chosen = { single: {}, codeColumns: [], columns: {}, where: [], spellings: [] };
  /** @type {string[]} */
  header = [];
  /** The columns with those first that are likeliest to hold codes, once the reader has said. @type {string[]} */
  likelyCodes = [];
  /** @type {FirstRow[]} */
  firstRows = [];
  /** @type {string[]} */
  sheets = [];
  /** Each attribute's spellings, with what the reader last took them for. @type {Map<string, Map<string, string>>} */
  spellings = new Map();
  /** @type {Counted} */
  last = { refusal: "" };

  /** @param {boolean} alwaysSend */
  options(alwaysSend) {
    const { single, where, ...lists } = this.chosen;
    return {
      ...single,
      ...lists,
      where: where.filter(({ column, value }) => column && value),
      alwaysSend,
    };
  }

  /** Until the user says where the headers are, no choice of a column can help. */
  get lacksHeader() {
    return this.last.headless === true && this.chosen.single.headerRow === undefined;
  }

  /** @param {string} key @param {string | boolean | undefined} value */
  set(key, value) {
    const { single } = this.chosen;
    single[key] = value;
    // A file holds records or counts, so either column takes the place of the other.
    if (key === "personColumn") single.countColumn = undefined;
    if (key === "countColumn") single.personColumn = undefined;
    if (key === "sheet") single.headerRow = undefined;
    if (key === "encoding") this.spellings.clear();
    if (SHAPING.includes(key)) this.#forgetColumns();
  }

  #forgetColumns() {
    const { personColumn, countColumn, dateColumn, ...single } = this.chosen.single;
    this.chosen = { single, codeColumns: [], columns: {}, where: [], spellings: [] };
    this.header = [];
    this.likelyCodes = [];
    this.spellings.clear();
  }

  /** The spellings belong to the column, and go with it. @param {string} attribute @param {string} column */
  setColumn(attribute, column) {
    const { chosen } = this;
    if (column) chosen.columns[attribute] = column;
    else delete chosen.columns[attribute];
    chosen.spellings = chosen.spellings.filter((one) => one.attribute !== attribute);
    this.spellings.delete(attribute);
  }

  /** @param {string} attribute @param {string} spelling */
  meaningOf(attribute, spelling) {
    return this.chosen.spellings.find(
      (one) => one.attribute === attribute && one.spelling === spelling,
    );
  }

  /** @param {string} attribute @param {string} spelling @param {string} value */
  setMeaning(attribute, spelling, value) {
    const earlier = this.meaningOf(attribute, spelling);
    this.chosen.spellings = this.chosen.spellings.filter((one) => one !== earlier);
    if (value) this.chosen.spellings.push({ attribute, spelling, value });
  }

  /** @param {Counted} counted */
  learn(counted) {
    this.last = counted;
    if (counted.header?.length) this.header = counted.header;
    if (counted.firstRows?.length) this.firstRows = counted.firstRows;
    if (this.likelyCodes.length === 0) {
      if (!("refusal" in counted)) this.likelyCodes = counted.codeColumns;
      else if (counted.flag === "--code-column") this.likelyCodes = counted.choices ?? [];
    }
    if (!("refusal" in counted)) {
      this.spellings = new Map(
        counted.properties.map(({ name, spellings }) => [
          name,
          new Map(spellings.map((one) => [one.spelling, one.value])),
        ]),
      );
    } else if (counted.flag === "--sheet") {
      this.sheets = counted.choices ?? [];
    } else if (counted.flag === "--value" && counted.attribute) {
      // A refusal lists only what fits no value, so those that were given one are kept.
      const known = this.spellings.get(counted.attribute) ?? new Map();
      for (const spelling of counted.choices ?? []) known.set(spelling, "other");
      this.spellings.set(counted.attribute, known);
    }
  }
}
