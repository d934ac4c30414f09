import { getAll, send, session } from "../kit/api.js";
import { download, fill, h } from "../kit/dom.js";
import { sentenceCase } from "../kit/format.js";
import { ask, field, form, input, select } from "../kit/forms.js";
import { badge, button, card, empty, heading, notice } from "../kit/parts.js";
import { longTable } from "../kit/table.js";

const ROLES = {
  CONTRIBUTOR: "Contributor: submits counts",
  ANALYST: "Analyst: runs studies",
  ADMIN: "Admin: also manages accounts",
};

/** @param {Profile} profile */
const save = (profile) =>
  download(`${profile.account}.json`, "application/json", JSON.stringify(profile, null, 2));

/** @param {Account} account */
const pathOf = (account) => `/accounts/${encodeURIComponent(account.name)}`;

/** @param {Visit} visit */
export async function accountsPage({ me, signal, show }) {
  const news = h("div", {});
  const list = h("div", {});
  const search = input("search", { type: "search", oninput: () => draw() });
  /** @type {Account[]} */
  let accounts = [];

  async function refresh() {
    accounts = await getAll("/accounts", signal);
    draw();
  }

  /** @param {Profile} profile */
  async function issue(profile) {
    save(profile);
    const text = `The profile of ${profile.account} is in your downloads. It holds a secret that cannot be shown again, so send it by a safe channel.`;
    fill(
      news,
      notice(
        "good",
        h("p", {}, text),
        button("Download again", () => save(profile)),
      ),
    );
    news.scrollIntoView({ block: "nearest" });
    if (profile.account === me.name) await session.begin(profile.token);
    await refresh();
  }

  /** @param {Account} account */
  const renew = (account) =>
    ask(
      {
        title: `Issue a new profile for ${account.name}?`,
        body: h("p", {}, "Any earlier profile stops working at once, and the new one is active."),
        verb: "Issue and download",
      },
      async () => issue(await send("POST", `${pathOf(account)}/token`)),
    );

  /** @param {Account} account */
  const revoke = (account) =>
    ask(
      {
        title: `Revoke ${account.name}?`,
        body: h("p", {}, "Its profile stops working at once. What it has submitted still counts."),
        verb: "Revoke account",
        style: "danger",
      },
      async () => {
        await send("DELETE", pathOf(account));
        fill(news, notice("good", `${account.name} is revoked.`));
        await refresh();
      },
    );

  /** @type {Column<Account>[]} */
  const headings = [
    ["Name", (account) => h("b", {}, account.name)],
    ["Role", (account) => sentenceCase(account.role)],
    ["Status", (account) => badge(account.revoked ? "REVOKED" : "ACTIVE")],
    [
      "Actions",
      (account) => [
        button("New profile", () => renew(account), "quiet"),
        !account.revoked && button("Revoke", () => revoke(account), "quiet bad"),
      ],
    ],
  ];

  function draw() {
    const wanted = search.value.trim().toLowerCase();
    const found = accounts.filter((account) => account.name.toLowerCase().includes(wanted));
    fill(list, found.length > 0 ? longTable(headings, found) : empty("No such account"));
  }

  const name = input("name", { required: true, maxlength: 128, autocapitalize: "none" });
  const adding = form(
    [
      field("Name", name, "With no spaces, such as st-annes."),
      field("Role", select("role", ROLES)),
    ],
    { verb: "Create and download profile" },
    async (value) => {
      await issue(await send("POST", "/accounts", { name: value("name"), role: value("role") }));
      name.value = "";
    },
  );
  await refresh();
  show(
    heading("Accounts", { lead: "A profile is the one file that a hospital or analyst needs." }),
    news,
    h(
      "div",
      { class: "columns narrow-first" },
      h("div", {}, card("New account", adding)),
      card("", field("Find an account", search), list),
    ),
  );
}
