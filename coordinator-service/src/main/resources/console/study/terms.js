import { get } from "../kit/api.js";
import { fill, h } from "../kit/dom.js";
import { counted, number, some, time } from "../kit/format.js";
import { card, facts, failure, loading } from "../kit/parts.js";
import { from, pagedTable } from "../kit/table.js";

export const MATCHES = { EXACT: "Exactly", PREFIX: "By prefix (E11.9 counts for E11)" };
export const NEIGHBOURS = {
  REPLACE: "What a person's records say",
  ADD_REMOVE: "Whether a person takes part",
};

/** @type {Column<Item>[]} */
export const ITEM_COLUMNS = [
  ["Code", (item) => h("code", {}, item.code)],
  ["Label", (item) => item.label],
];

/** @param {Visit} visit */
function itemList({ id, signal }) {
  const list = h("div", {}, loading());
  /** @type {(offset: number) => Promise<Page<Item>>} */
  const load = (offset) => get(`/studies/${id}/items${from(offset)}`, signal);
  const ontoggle = () =>
    load(0).then(
      (first) => fill(list, pagedTable(ITEM_COLUMNS, first, load)),
      (error) => fill(list, failure(error)),
    );
  return h("details", { ontoggle }, h("summary", {}, "Item list"), list);
}

/** @param {Visit} visit @param {Study} study @param {Child} action */
export const termsCard = (visit, study, action) =>
  card(
    "Terms",
    facts({
      Items: study.itemsListed ? number(study.itemCount) : `0 to ${number(study.itemCount - 1)}`,
      "Codes match": MATCHES[study.match],
      Period: study.period && `${study.period.from} to ${study.period.to}`,
      Contributors: study.contributors ? some(study.contributors) : "Any contributor",
      "Needs at least": counted(study.minContributors, "contributor"),
      "Parts for each": number(study.maxParts),
      "Sites per person": number(study.sitesPerPerson),
      "Largest count": `${number(study.maxCount)}, ${study.rangeCheck ? "checked" : "not checked"}`,
      "Noise hides": NEIGHBOURS[study.neighbours],
      Deadline: study.deadline && time(study.deadline),
      "Shares erased": study.retainUntil ? time(study.retainUntil) : "On request",
    }),
    study.itemsListed && itemList(visit),
    h(
      "details",
      {},
      h("summary", {}, "Identifiers"),
      facts({
        Study: h("code", {}, study.id),
        Terms: h("code", {}, study.termsDigest),
        Consortium: h("code", {}, study.consortiumId),
      }),
    ),
    action,
  );
