import { jobPage } from "./job/job.js";
import { get, session } from "./kit/api.js";
import { fill, h } from "./kit/dom.js";
import { markFocus, redraw, restoreFocus } from "./kit/focus.js";
import { sentenceCase } from "./kit/format.js";
import { button, failure, heading, link, loading, notice } from "./kit/parts.js";
import { accountsPage } from "./pages/accounts.js";
import { auditPage } from "./pages/audit.js";
import { finishRedirect } from "./pages/redirect.js";
import { signInPage } from "./pages/sign-in.js";
import { studiesPage } from "./pages/studies.js";
import { newJobPage, similarJobPage } from "./question/new-job.js";
import { newStudyPage } from "./study/new-study.js";
import { studyPage } from "./study/study.js";

/** @typedef {{page: (visit: Visit) => Promise<void>, only?: Role[]}} Route */
/** @typedef {{scroll: number, focus: import("./kit/focus.js").Mark, positions: Visit["positions"]}} Place */

/** @typedef {{page: HTMLElement, resume: () => Promise<void>, unsent: boolean}} Draft */

/** @type {Role[]} */
const ANALYSTS = ["ANALYST", "ADMIN"];
/** @type {Record<string, Route>} */
const ROUTES = {
  "/": { page: studiesPage },
  "/studies/new": { page: newStudyPage, only: ANALYSTS },
  "/studies/:id": { page: studyPage },
  "/studies/:id/copy": { page: newStudyPage, only: ANALYSTS },
  "/studies/:id/jobs/new": { page: newJobPage, only: ANALYSTS },
  "/jobs/:id": { page: jobPage },
  "/jobs/:id/copy": { page: similarJobPage, only: ANALYSTS },
  "/accounts": { page: accountsPage, only: ["ADMIN"] },
  "/audit": { page: auditPage, only: ["ADMIN"] },
};
const UUID = /[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}/;
const FORM = /(new|copy)$/;
/** Marks an entry of the history that has shown its form. */
const SEEN = "form";
const IDLE_CHECK_MILLIS = 5000;

const main = /** @type {HTMLElement} */ (document.querySelector("main"));
const nav = /** @type {HTMLElement} */ (document.querySelector("nav"));
const account = /** @type {HTMLElement} */ (document.querySelector("#account"));
let current = new AbortController();
/** Where this user left each page. @type {Map<string, Place>} */
const places = new Map();
/** Each form as this user left it. @type {Map<string, Draft>} */
const drafts = new Map();

/** @param {Account | null} me @param {string} path */
function showMasthead(me, path) {
  const tabs = me?.role === "ADMIN" ? { "/accounts": "Accounts", "/audit": "Audit log" } : {};
  const here = Object.hasOwn(tabs, path) ? path : "/";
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

/** Redraws the page. A new page starts at its heading, or where the user left it.
 * @param {Place} place @param {Child[]} content */
function show(place, content) {
  const isNew = !main.querySelector("h1");
  redraw(main, content);
  const title = main.querySelector("h1");
  document.title = title ? `${title.textContent} · Hushmax` : "Hushmax";
  if (isNew) {
    title?.focus({ preventScroll: true });
    restoreFocus(place.focus);
    scrollTo(0, place.scroll);
  }
}

/** A form starts at its top each time. @param {string} path @param {AbortSignal} leaving */
function enter(path, leaving) {
  const place = places.get(path) ?? { scroll: 0, focus: null, positions: new Map() };
  if (!FORM.test(path) && session.isOpen()) places.set(path, place);
  leaving.addEventListener("abort", () => {
    place.scroll = scrollY;
    place.focus = markFocus(main);
  });
  return place;
}

/** @param {Account} me @param {string} path */
function pageAt(me, path) {
  const route = path.startsWith("/") && ROUTES[path.replace(UUID, ":id")];
  if (!route) throw new Error("There is no such page.");
  if (route.only && !route.only.includes(me.role)) {
    const whom = route.only.map((role) => `${role.toLowerCase()}s`).join(" and ");
    throw new Error(`It is for ${whom}, and your role is ${me.role.toLowerCase()}.`);
  }
  return route.page;
}

/** @param {string} path @param {AbortSignal} leaving @returns {Visit["keep"]} */
const keeper = (path, leaving) => (page, resume) => {
  const draft = { page, resume, unsent: false };
  page.addEventListener("input", () => {
    draft.unsent = true;
  });
  if (!leaving.aborted) drafts.set(path, draft);
  return () => {
    draft.unsent = false;
  };
};

/** Back and Forward always find a form as it was left. A link does while it is unsent.
 * @param {string} path @returns {Promise<Child>} */
async function resumed(path) {
  const draft = drafts.get(path);
  const isReturn = history.state === SEEN;
  if (FORM.test(path)) history.replaceState(SEEN, "");
  if (!draft || !(isReturn || draft.unsent)) return null;
  await draft.resume();
  const afresh = button("Start afresh", () => drafts.delete(path) && route(), "quiet");
  return [notice("info", "The form is as you left it. ", afresh), draft.page];
}

async function route() {
  current.abort();
  current = new AbortController();
  const { signal } = current;
  const path = location.hash.slice(1) || "/";
  const place = enter(path, signal);
  const showHere = (/** @type {Child[]} */ ...content) =>
    void (signal.aborted || show(place, content));
  // A dialog whose request is under way stays, to say how that ends.
  for (const dialog of document.querySelectorAll("dialog")) {
    if (!dialog.ariaBusy || !session.isOpen()) dialog.close();
  }
  fill(main, loading());
  if (!session.isOpen()) {
    showMasthead(null, path);
    return showHere(await signInPage(route));
  }
  try {
    /** @type {Account} */
    const me = await get("/me", signal);
    showMasthead(me, path);
    const id = path.match(UUID)?.[0] ?? "";
    const { positions } = place;
    const page = pageAt(me, path);
    const kept = await resumed(path);
    if (kept) return showHere(kept);
    await page({
      me,
      id,
      signal: FORM.test(path) ? new AbortController().signal : signal,
      show: showHere,
      refresh: route,
      positions,
      keep: keeper(path, signal),
    });
  } catch (error) {
    showHere(
      heading("This page cannot be shown"),
      failure(error),
      h("p", { class: "actions" }, button("Try again", route), link("#/", "All studies", "button")),
    );
  }
}

/** Any request ends the session of a revoked user, and an idle page makes none of its own. */
function checkSession() {
  if (session.isOpen() && !document.querySelector("[aria-busy]")) get("/me").catch(() => {});
}

session.onEnd = () => {
  // Whoever signs in next starts from the beginning.
  history.replaceState(null, "", "#/");
  places.clear();
  drafts.clear();
  route();
};
history.scrollRestoration = "manual";
addEventListener("hashchange", route);
document.addEventListener("visibilitychange", checkSession);
setInterval(checkSession, IDLE_CHECK_MILLIS);
await finishRedirect();
route();
