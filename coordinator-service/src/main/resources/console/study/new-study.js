import { create, get, getAll, Problem, send } from "../kit/api.js";
import { h } from "../kit/dom.js";
import { requestOf } from "../kit/fields.js";
import { some } from "../kit/format.js";
import { ask, form } from "../kit/forms.js";
import { labelled } from "../kit/labels.js";
import { heading, hint, link, notice } from "../kit/parts.js";
import { accountPicker } from "../kit/picker.js";
import { ANALYSTS, analystPicker, leftOut } from "./actions.js";
import { bothEnds } from "./item-picker.js";
import { analystInWords, EVERYONE, include } from "./standing.js";
import { termFields } from "./term-fields.js";
import { termList } from "./terms.js";

const CONTRIBUTORS = {
  name: "contributors",
  label: labelled("contributors", "Contributors"),
  none: "None is chosen, so any contributor may submit.",
  help: "Name them to see who has not submitted. If a hospital is missing, have an admin create its account first.",
};

/** @param {Names} names @param {Values} old */
function accountFields(names, old) {
  const contributors = accountPicker(CONTRIBUTORS, names.contributors, old.contributors ?? []);
  const analysts = analystPicker(names, old.analysts ?? []);
  return {
    element: [contributors.element, analysts.element],
    /** @param {Values} request */
    write(request) {
      if (analysts.picked().length === 0)
        throw new Problem("Choose at least one analyst.", ANALYSTS.name);
      if (analysts.unknown().length > 0) {
        throw new Problem(
          `No active analyst is named ${some(analysts.unknown())}. Untick that.`,
          ANALYSTS.name,
        );
      }
      request.contributors = contributors.picked().length > 0 ? contributors.picked() : null;
      request.analysts = analysts.picked();
    },
    /** @param {Names} now */
    offer(now) {
      contributors.offer(now.contributors);
      analysts.offer([...now.analysts, EVERYONE]);
    },
  };
}

/** The whole terms, as hospitals will read them. @param {Account} me @param {Values} request */
async function review(me, request) {
  /** @type {{terms: Line[], warnings: string[]}} */
  const { terms, warnings } = await send("POST", "/console/drafts/study", request);
  const analysts = request.analysts ?? [];
  const sentence = `${some(analysts.map(analystInWords))} may spend the budget.`;
  return [
    hint("Hospitals will read and agree to these words. Only the analysts can be changed later."),
    warnings.map((warning) => notice("warn", warning)),
    !include(analysts, me) && leftOut(me),
    termList([...terms, { label: ANALYSTS.label, sentence, warning: false }]),
    request.items && bothEnds(request.items),
  ];
}

/** @param {Visit} visit @returns {Promise<Values>} */
async function original({ id, signal }) {
  /** @type {[Study, Values]} */
  const [{ analysts, itemsListed }, terms] = await Promise.all([
    get(`/studies/${id}`, signal),
    get(`/console/studies/${id}/copy`, signal),
  ]);
  return {
    ...terms,
    analysts,
    items: itemsListed ? await getAll(`/studies/${id}/items`, signal) : null,
  };
}

/** With an id, starts from all of that study's terms and items. @param {Visit} visit */
export async function newStudyPage(visit) {
  const { me, id, signal } = visit;
  const old = id ? await original(visit) : { analysts: [me.name] };
  const accounts = accountFields(await get("/console/names", signal), old);
  const fields = termFields(() => accounts)(old);
  const back = id ? `#/studies/${id}` : "#/";
  const cancel = link(back, "Cancel", "button");
  const page = h(
    "div",
    { class: "medium" },
    heading(id ? "Copy a study" : "New study", {
      back: [back, old.name ?? "Studies"],
      lead: id
        ? "Hospitals submit afresh. If the same people are in both studies, the two budgets add up for them."
        : "Hospitals agree to these terms, so they cannot be changed later.",
    }),
    form(fields.element, { verb: "Review the terms", beside: cancel }, async () => {
      const request = requestOf(fields, old);
      const body = await review(me, request);
      if (!page.isConnected) return;
      ask({ title: "Review the terms", body, verb: "Create study", wide: true }, async () => {
        /** @type {Study} */
        const study = await create("/studies", request);
        done();
        location.hash = `/studies/${study.id}`;
      });
    }),
  );
  const done = visit.keep(page, async () => accounts.offer(await get("/console/names", signal)));
  cancel.addEventListener("click", done);
  visit.show(page);
}
