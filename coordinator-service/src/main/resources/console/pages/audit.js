import { get } from "../kit/api.js";
import { h } from "../kit/dom.js";
import { exactTime } from "../kit/format.js";
import { card, heading } from "../kit/parts.js";
import { from, pagedTable } from "../kit/table.js";

/** @type {Column<AuditEntry>[]} */
const COLUMNS = [
  ["When", (entry) => h("time", { datetime: entry.at }, exactTime(entry.at))],
  ["Who", (entry) => entry.actor],
  ["What", (entry) => entry.action],
  ["Detail", (entry) => h("small", {}, entry.detail)],
];

/** @param {Visit} visit */
export async function auditPage({ signal, show }) {
  /** @type {(offset: number) => Promise<Page<AuditEntry>>} */
  const load = (offset) => get(`/audit${from(offset)}`, signal);
  show(
    heading("Audit log", { lead: "What was done or refused at the coordinator, newest first." }),
    card("", pagedTable(COLUMNS, await load(0), load)),
  );
}
