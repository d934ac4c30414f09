// Sends, replaces and withdraws a hospital's envelopes, each only as its receipt was shown.
import { getAll, Problem, send, upload, withQuery } from "../kit/api.js";
import { fill, h } from "../kit/dom.js";
import { exactTime } from "../kit/format.js";
import { askAsItStands, field, filePicker, form, snapshot } from "../kit/forms.js";
import { failure, notice } from "../kit/parts.js";
import { stands } from "../study/submissions.js";
import { checkEnvelope } from "./envelope.js";

/** @typedef {{file: File, part: string}} Sealed */

/** @param {Visit} visit @param {string} part */
async function receiptFor({ id, signal }, part) {
  /** @type {Receipt[]} */
  const own = await getAll(`/studies/${id}/submissions`, signal);
  return own.find((receipt) => receipt.part === part);
}

/** @param {Visit} visit @param {string} part @param {Receipt | undefined} seen */
const pathOf = ({ id }, part, seen) =>
  withQuery(`/studies/${id}/submissions/${encodeURIComponent(part)}`, {
    ifReceipt: seen && seen.status !== "WITHDRAWN" ? seen.digest : "none",
  });

/** @param {Visit} visit @param {() => Study} current @param {string} label
 * @param {string} [only] the part that the envelope must be for */
function envelopePicker(visit, current, label, only) {
  const verdict = h("div", {});
  /** @type {Promise<Sealed | null>} */
  let chosen = Promise.resolve(null);

  /** @param {File} picked @returns {Promise<Sealed>} */
  async function read(picked) {
    // First by its front alone, since an export may not fit in memory.
    await checkEnvelope(picked, current(), visit.me);
    const file = await snapshot(picked);
    const part = await checkEnvelope(file, current(), visit.me);
    if (only && part !== only) {
      throw new Problem(
        `${file.name} was sealed as the part ${part}, so it would not replace the part ${only}. Nothing was sent.`,
      );
    }
    return { file, part };
  }

  const picker = filePicker("envelope", (file) => {
    const reading = read(file).then(
      (sealed) => {
        if (chosen === reading)
          fill(verdict, notice("warn", `${file.name} is chosen, but not sent yet.`));
        return sealed;
      },
      (error) => {
        if (chosen === reading) fill(verdict, failure(error));
        return null;
      },
    );
    chosen = reading;
    fill(verdict);
  });

  async function sealed() {
    const found = await chosen;
    if (!found) throw new Problem("Choose the envelope that sealing made.", "envelope");
    return found;
  }

  /** @param {Receipt | undefined} before */
  async function put(before) {
    const { file, part } = await sealed();
    /** @type {Receipt} */
    const after = await upload("PUT", pathOf(visit, part, before), file);
    chosen = Promise.resolve(null);
    fill(verdict);
    await visit.refresh();
    // The coordinator takes any envelope that it has seen for a retry.
    if (after.digest === before?.digest && after.receivedAt === before.receivedAt) {
      throw new Problem(
        `${file.name} was sent before, so nothing has changed. To submit those counts anew, seal them again.`,
      );
    }
    document.querySelector(".receipt")?.scrollIntoView({ block: "nearest" });
  }

  return {
    element: [field(label, picker, "Any other file is refused here, unsent."), verdict],
    sealed,
    put,
  };
}

/** @param {Visit} visit @param {string} part @param {string} what is to count
 * @param {(before: Receipt | undefined) => Promise<void>} put @param {Child} [picker] */
const confirmReplacing = (visit, part, what, put, picker) =>
  askAsItStands(async () => {
    const before = await receiptFor(visit, part);
    const words =
      before && stands(before)
        ? `${what} will count in place of what was sent on ${exactTime(before.receivedAt)}. The two are never added up.`
        : `Nothing that was sent for this part counts. ${what} will.`;
    return {
      title: "Replace your submission?",
      body: [h("p", {}, words), picker],
      verb: "Replace it",
      act: () => put(before),
    };
  });

/** @param {Visit} visit @param {() => Study} current */
export function uploader(visit, current) {
  const { element, sealed, put } = envelopePicker(visit, current, "Envelope");
  return form(element, { verb: "Upload the envelope" }, async () => {
    const { file, part } = await sealed();
    const before = await receiptFor(visit, part);
    await (before && stands(before) ? confirmReplacing(visit, part, file.name, put) : put(before));
  });
}

/** The file is chosen in the dialog, so that nobody can take choosing for sending.
 * @param {Visit} visit @param {Study} study @param {string} part */
export function replace(visit, study, part) {
  const { element, put } = envelopePicker(visit, () => study, "New envelope", part);
  return confirmReplacing(visit, part, "The new envelope", put, element);
}

/** @param {Visit} visit @param {string} part */
export const withdraw = (visit, part) =>
  askAsItStands(async () => {
    const receipt = await receiptFor(visit, part);
    return {
      title: "Withdraw your submission?",
      body: h(
        "p",
        {},
        receipt && `It was last sent on ${exactTime(receipt.receivedAt)}. `,
        "No version that you have sent of it will count. You can seal and upload a new envelope for as long as the study is open.",
      ),
      verb: "Withdraw it",
      style: "danger",
      act: () => send("DELETE", pathOf(visit, part, receipt)).then(visit.refresh),
    };
  });
