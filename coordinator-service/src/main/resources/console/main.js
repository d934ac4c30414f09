import { jobPage } from "./job/job.js";
import { newJobPage } from "./job/new-job.js";
import { get, session } from "./kit/api.js";
import { fill, h } from "./kit/dom.js";
import { sentenceCase } from "./kit/format.js";
import { button, failure, heading, link, loading } from "./kit/parts.js";
import { accountsPage } from "./pages/accounts.js";
import { auditPage } from "./pages/audit.js";
import { signInPage } from "./pages/sign-in.js";
import { studiesPage } from "./pages/studies.js";
import { newStudyPage } from "./study/new-study.js";
import { studyPage } from "./study/study.js";

/** @type {Record<string, (visit: Visit) => Promise<void>>} */
const ROUTES = {
  "/": studiesPage,
  "/studies/new": newStudyPage,
  "/studies/:id": studyPage,
  "/studies/:id/copy": newStudyPage,
  "/studies/:id/jobs/new": newJobPage,
  "/jobs/:id": jobPage,
  "/accounts": accountsPage,
  "/audit": auditPage,
};
const UUID = /[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}/;

const main = /** @type {HTMLElement} */ (document.querySelector("main"));
const nav = /** @type {HTMLElement} */ (document.querySelector("nav"));
const account = /** @type {HTMLElement} */ (document.querySelector("#account"));
let current = new AbortController();

/** @param {Account | null} me @param {string} path */
function showMasthead(me, path) {
  const tabs = me?.role === "ADMIN" ? { "/accounts": "Accounts", "/audit": "Audit log" } : {};
  const here = path in tabs ? path : "/";
  fill(
    nav,
    me &&
      Object.entries({ "/": "Studies", ...tabs }).map(([to, name]) =>
        h("a", { href: `#${to}`, "aria-current": to === here && "page" }, name),
      ),
  );
  fill(
    account,
    me && [
      h("span", {}, h("b", {}, me.name), h("small", {}, sentenceCase(me.role))),
      button("Sign out", () => session.end(), "quiet"),
    ],
  );
}

/** Redraws the page. A new page takes the focus at its heading; a redrawn one keeps it.
 * @param {Child[]} content */
function show(content) {
  const focused = main.contains(document.activeElement) ? document.activeElement : null;
  const isNew = !main.querySelector("h1");
  fill(main, content);
  const title = main.querySelector("h1");
  document.title = title ? `${title.textContent} · Hushmax` : "Hushmax";
  if (isNew || focused) {
    const twin = [...main.querySelectorAll("a, button")].find((each) => each.isEqualNode(focused));
    (twin instanceof HTMLElement ? twin : title)?.focus({ preventScroll: true });
  }
}

async function route() {
  current.abort();
  current = new AbortController();
  const { signal } = current;
  const showHere = (/** @type {Child[]} */ ...content) => void (signal.aborted || show(content));
  const path = location.hash.slice(1) || "/";
  for (const dialog of document.querySelectorAll("dialog")) dialog.close();
  if (!session.isOpen()) {
    showMasthead(null, path);
    fill(main);
    return showHere(signInPage(route));
  }
  fill(main, loading());
  try {
    /** @type {Account} */
    const me = await get("/me", signal);
    showMasthead(me, path);
    const page = path.startsWith("/") && ROUTES[path.replace(UUID, ":id")];
    if (!page) throw new Error("There is no such page.");
    await page({ me, id: path.match(UUID)?.[0] ?? "", signal, show: showHere, reload: route });
  } catch (error) {
    showHere(
      heading("This page cannot be shown"),
      failure(error),
      h("p", { class: "actions" }, button("Try again", route), link("#/", "All studies", "button")),
    );
  }
}

addEventListener("hashchange", () => {
  scrollTo(0, 0);
  route();
});
session.onEnd = route;
route();
