// A hospital's part, for someone with only a browser. The coordinator is not trusted, so this never
// offers the sealing page, nor the consortium id and account's name that are typed into it.
import { getFile } from "../kit/api.js";
import { download, h } from "../kit/dom.js";
import { exactTime } from "../kit/format.js";

import { inFormWords } from "../kit/labels.js";
import { badge, card, empty, facts, hint, task } from "../kit/parts.js";
import { stageOf } from "../study/standing.js";
import { stands, submitCommand } from "../study/submissions.js";
import { replace, uploader, withdraw } from "./sending.js";

const MEANINGS = {
  QUEUED: "Received, and on its way to the servers. You may close this page.",
  ACCEPTED: "The servers have checked and stored your envelope. There is nothing more to do.",
  REJECTED: "A server refused this envelope.",
  EXCLUDED: "It was left out when the study closed, since a count was out of range.",
  WITHDRAWN: "You withdrew it, so it does not count.",
};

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

/** Gives the card for a study and the user's own receipts. @param {Visit} visit */
export function journey(visit) {
  /** @type {Study} */
  let shown;
  // Made once, so that a chosen file outlasts the page's being drawn again.
  const element = uploader(visit, () => shown);

  /** @param {Receipt} receipt */
  const actionsFor = (receipt) =>
    stands(receipt) && [
      task("Replace", () => replace(visit, shown, receipt.part), "quiet"),
      task("Withdraw", () => withdraw(visit, receipt.part), "quiet bad"),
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
