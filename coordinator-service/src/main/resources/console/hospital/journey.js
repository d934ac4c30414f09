// A hospital's part, for someone with only a browser. The coordinator is not trusted, so this never
// offers the sealing page, nor the consortium id and account's name that are typed into it.
import { getAll, getFile, Problem, send, upload } from "../kit/api.js";
import { download, fill, h } from "../kit/dom.js";
import { exactTime } from "../kit/format.js";
import { ask, field, form, input } from "../kit/forms.js";
import { inFormWords } from "../kit/labels.js";
import { badge, button, card, empty, facts, failure, hint, task } from "../kit/parts.js";
import { stageOf } from "../study/standing.js";
import { stands, submitCommand } from "../study/submissions.js";
import { checkEnvelope } from "./envelope.js";

const MEANINGS = {
  QUEUED: "Received, and on its way to the servers. You may close this page.",
  ACCEPTED: "The servers have checked and stored your envelope. There is nothing more to do.",
  REJECTED: "A server refused this envelope.",
  EXCLUDED: "It was left out when the study closed, since a count was out of range.",
  WITHDRAWN: "You withdrew it, so it does not count.",
};

/** @param {Study} study @param {string} part */
const pathOf = (study, part) => `/studies/${study.id}/submissions/${encodeURIComponent(part)}`;

/** @param {string} title @param {Child[]} content */
const step = (title, ...content) => h("li", {}, h("h3", {}, title), content);

/** @param {Study} study */
const downloadStep = (study) =>
  step(
    "Download the study",
    h("p", {}, "This file says what to count. It holds nothing secret."),
    task("Download the study", async () =>
      download(`study-${study.id}.json`, await getFile(`/console/studies/${study.id}/export`)),
    ),
  );

const sealStep = () =>
  step(
    "Seal your counts, on your own computer",
    h(
      "p",
      {},
      "Open the Hushmax sealing page, and give it the study's file and your hospital's export. It works offline. It makes an envelope: your counts, scrambled so that no single server can read them.",
    ),
    h(
      "ul",
      {},
      h(
        "li",
        {},
        h("b", {}, "Get that page from a server's operator"),
        ", or with ",
        h("code", {}, "hushmax page --out FILE"),
        ". It sees your patients' data, so it never comes from this site.",
      ),
      h("li", {}, "It asks for the consortium id. Get that from the operator too."),
      h(
        "li",
        {},
        "It asks for your account's name. Type the one in your own records, the same every time.",
      ),
    ),
  );

/** @param {Visit} visit @param {Study} study @param {Receipt} receipt */
function withdraw(visit, study, { part }) {
  const body = h(
    "p",
    {},
    "No version that you have sent of it will count. You can seal and upload a new envelope for as long as the study is open.",
  );
  ask({ title: "Withdraw your submission?", body, verb: "Withdraw it", style: "danger" }, () =>
    send("DELETE", pathOf(study, part)).then(visit.refresh),
  );
}

/** @param {Study} study @param {Receipt} receipt @param {Child} actions */
function receiptOf(study, receipt, actions) {
  const { status, reason, part, servers } = receipt;
  const gone = status === "ACCEPTED" && stageOf(study) === "ERASED";
  return h(
    "div",
    { class: "receipt", "data-key": `part ${part}` },
    h(
      "p",
      { role: "status" },
      badge(status),
      " ",
      gone ? "The servers stored your envelope, and have since erased it." : MEANINGS[status],
      reason && ` ${inFormWords(reason)}`,
    ),
    facts({
      Part: part !== "all" && part,
      Received: exactTime(receipt.receivedAt),
      "Checked by": status === "ACCEPTED" && servers.join(", "),
      Fingerprint: h("code", {}, receipt.digest),
    }),
    actions,
  );
}

/** Made once, so that a chosen file outlasts the page's being drawn again.
 * @param {Visit} visit @param {() => Study} current */
function uploader(visit, current) {
  const verdict = h("div", {});
  const picker = input("envelope", { type: "file", required: true, onchange: inspect });

  async function inspect() {
    const file = picker.files?.[0];
    fill(verdict);
    if (!file) return;
    await checkEnvelope(file, current(), visit.me).catch((error) => {
      picker.value = "";
      fill(verdict, failure(error));
    });
  }

  const fields = [field("Envelope", picker, "Any other file is refused here, unsent."), verdict];
  const element = form(fields, { verb: "Upload the envelope" }, async () => {
    const study = current();
    const file = picker.files?.[0];
    if (!file) return;
    const part = await checkEnvelope(file, study, visit.me);
    /** @type {Receipt[]} */
    const sent = await getAll(`/studies/${study.id}/submissions`, visit.signal);
    const before = sent.find((receipt) => receipt.part === part);
    const proceed = async () => {
      /** @type {Receipt} */
      const after = await upload("PUT", pathOf(study, part), file);
      await visit.refresh();
      // The coordinator takes any envelope that it has seen for a retry.
      if (after.digest === before?.digest && after.receivedAt === before.receivedAt) {
        throw new Problem(
          `${file.name} was sent before, so nothing has changed. To submit those counts anew, seal them again.`,
        );
      }
      picker.value = "";
      document.querySelector(".receipt")?.scrollIntoView({ block: "nearest" });
    };
    if (!before || !stands(before)) return proceed();
    const body = h(
      "p",
      {},
      `${file.name} will count in place of what you sent before. The two are never added up.`,
    );
    ask({ title: "Replace your submission?", body, verb: "Replace it" }, proceed);
  });
  return { element, picker };
}

/** Gives the card for a study and the user's own receipts. @param {Visit} visit */
export function journey(visit) {
  /** @type {Study} */
  let shown;
  const { element, picker } = uploader(visit, () => shown);

  /** @param {Receipt} receipt */
  const actionsFor = (receipt) =>
    stands(receipt) && [
      button(
        "Replace",
        () => {
          picker.focus();
          picker.click();
        },
        "quiet",
      ),
      button("Withdraw", () => withdraw(visit, shown, receipt), "quiet bad"),
    ];

  return (/** @type {Study} */ study, /** @type {Receipt[]} */ receipts) => {
    shown = study;
    if (stageOf(study) !== "OPEN") {
      return card(
        "Your submission",
        receipts.length > 0
          ? receipts.map((receipt) => receiptOf(study, receipt, null))
          : empty("You submitted nothing"),
        hint("The study takes no more submissions, and none can be replaced or withdrawn."),
      );
    }
    return card(
      "Take part",
      hint("Read the terms below first. Your patients' records never leave your computer."),
      h(
        "ol",
        { class: "steps" },
        downloadStep(study),
        sealStep(),
        step(
          "Upload the envelope",
          study.holds?.some(({ kind }) => kind === "AWAITING_APPROVAL")
            ? hint("This opens once the servers' operators have approved the study.")
            : element,
        ),
        step(
          "See your receipt",
          receipts.length > 0
            ? receipts.map((receipt) => receiptOf(study, receipt, actionsFor(receipt)))
            : hint(
                "It appears here. Until the study closes, you can replace or withdraw what you sent.",
              ),
        ),
      ),
      hint("If you can install Java, one command does all four steps:"),
      submitCommand(study),
    );
  };
}
