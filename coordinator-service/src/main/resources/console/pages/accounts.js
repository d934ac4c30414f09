import { get, getAll, send, session, withQuery } from "../kit/api.js";
import { download, fill, h } from "../kit/dom.js";
import { sentenceCase } from "../kit/format.js";
import { ask, askAsItStands, field, form, input, select } from "../kit/forms.js";
import { badge, button, card, empty, heading, hint, notice, task } from "../kit/parts.js";
import { list, pageOf } from "../kit/table.js";
import { findProvider } from "./redirect.js";

const ROLES = {
  CONTRIBUTOR: "Contributor: submits counts",
  ANALYST: "Analyst: runs studies",
  ADMIN: "Admin: also manages accounts",
};
const OWN_PROFILE =
  "This is your own account. This tab stays signed in, but your old profile file does not work again, here or in the command line. Put the download in its place; on a trial cluster, that is admin.json.";
const OWN_ACCOUNT =
  "This is your own account. You will be signed out at once, and only another admin can let you back in.";

/** @param {Profile} profile */
const save = (profile) =>
  download(
    `${profile.account}.json`,
    new Blob([JSON.stringify(profile, null, 2)], { type: "application/json" }),
  );

/** @param {Account} account */
const pathOf = (account) => `/accounts/${encodeURIComponent(account.name)}`;

/** @param {(name: string, role: string) => Promise<void>} create @param {AbortSignal} signal */
function newAccountForm(create, signal) {
  const name = input("name", { required: true, maxlength: 128, autocapitalize: "none" });
  const fields = [
    field("Name", name, "With no spaces, such as st-annes."),
    field("Role", select("role", ROLES)),
  ];
  return form(fields, { verb: "Create and download profile" }, async (value) => {
    const proceed = async () => {
      await create(value("name"), value("role"));
      name.value = "";
    };
    /** @type {{warnings: string[]}} */
    const { warnings } = await get(
      `/console/names/doubts?name=${encodeURIComponent(value("name"))}`,
      signal,
    );
    if (warnings.length === 0) return proceed();
    const body = warnings.map((warning) => notice("warn", warning));
    ask({ title: "This name could be mistaken", body, verb: "Create it anyway" }, proceed);
  });
}

/** @param {Visit} visit */
export async function accountsPage(visit) {
  const { me, signal } = visit;
  const provider = await findProvider();
  // It floats, so that the list stays where it was.
  const news = h("div", { class: "news" });
  /** @type {Account[]} */
  let all = [];

  /** The deed is done, whether or not the list can be fetched again. @param {Child[]} words */
  async function announce(...words) {
    fill(
      news,
      notice(
        "good",
        words,
        button("Dismiss", () => fill(news), "quiet"),
      ),
    );
    await refresh().catch(() => {});
  }

  /** @param {Profile} profile */
  function issue(profile) {
    save(profile);
    if (profile.account === me.name) session.keep(profile.token);
    const text = `The profile of ${profile.account} is in your downloads. It holds a secret that cannot be shown again, so send it by a safe channel.`;
    return announce(
      h("p", {}, text),
      button("Download again", () => save(profile), "quiet"),
    );
  }

  /** @param {Account} listed */
  async function fresh(listed) {
    await refresh();
    return all.find(({ name }) => name === listed.name) ?? listed;
  }

  /** @param {Account} listed */
  const renew = (listed) =>
    askAsItStands(async () => {
      const account = await fresh(listed);
      const path = withQuery(`${pathOf(account)}/token`, { ifRevoked: account.revoked });
      return {
        title: `Issue a new profile for ${account.name}?`,
        body: [
          h("p", {}, "Any earlier profile stops working at once, and the new one is active."),
          account.revoked && notice("warn", "The account is revoked, and this lets it back in."),
          account.name === me.name && notice("warn", OWN_PROFILE),
        ],
        verb: "Issue and download",
        act: async () => issue(await send("POST", path)),
      };
    });

  /** @param {Account} account */
  const revoke = (account) =>
    ask(
      {
        title: `Revoke ${account.name}?`,
        body: [
          h("p", {}, "Its profile stops working at once. What it has submitted still counts."),
          account.name === me.name && notice("warn", OWN_ACCOUNT),
        ],
        verb: account.name === me.name ? "Revoke myself" : "Revoke account",
        style: "danger",
      },
      async () => {
        await send("DELETE", pathOf(account));
        await announce(h("p", {}, `${account.name} is revoked.`));
      },
    );

  /** @param {Account} listed */
  const linkToProvider = (listed) =>
    askAsItStands(async () => {
      const account = await fresh(listed);
      const path = withQuery(`${pathOf(account)}/subject`, { ifSubject: account.subject ?? "" });
      const help =
        "What the provider's tokens call this person, if that is not the account's name. Leave it empty to go by the name.";
      const body = field("Subject", input("subject", { value: account.subject }), help);
      return {
        title: `Link ${account.name} to ${provider}?`,
        body,
        verb: "Save",
        async act(value) {
          await send("PUT", path, { subject: value("subject") || null });
          await announce(h("p", {}, `The link of ${account.name} is saved.`));
        },
      };
    });

  /** @type {Column<Account>[]} */
  const columns = [
    [
      "Name",
      ({ name, subject }) => [
        h("b", {}, name),
        name === me.name && h("small", {}, " (you)"),
        subject && hint(subject),
      ],
    ],
    ["Role", (account) => sentenceCase(account.role)],
    ["Status", (account) => badge(account.revoked ? "REVOKED" : "ACTIVE")],
    [
      "Actions",
      (account) => [
        task("New profile", () => renew(account), "quiet"),
        provider && task("Link", () => linkToProvider(account), "quiet"),
        !account.revoked && button("Revoke", () => revoke(account), "quiet bad"),
      ],
    ],
  ];
  const accounts = list(visit, {
    name: "accounts",
    columns,
    key: (account) => account.name,
    async load(wanted) {
      const part = wanted.search.toLowerCase();
      return pageOf(
        all.filter(({ name }) => name.toLowerCase().includes(part)),
        wanted,
      );
    },
    nothing: empty("No accounts"),
    search: { label: "Find an account" },
  });

  async function refresh() {
    all = await getAll("/accounts", signal);
    await accounts.refresh();
  }

  const adding = newAccountForm(
    async (name, role) => issue(await send("POST", "/accounts", { name, role })),
    signal,
  );
  await refresh();
  visit.show(
    heading("Accounts", { lead: "A profile is the one file that a hospital or analyst needs." }),
    h(
      "div",
      { class: "columns narrow-first" },
      h("div", {}, card("New account", adding)),
      card("", accounts.element),
    ),
    news,
  );
}
