import { Problem, session } from "../kit/api.js";
import { h } from "../kit/dom.js";
import { field, form, input } from "../kit/forms.js";
import { card, heading, hint, notice, task } from "../kit/parts.js";
import { beginRedirect, findProvider } from "./redirect.js";

const LARGEST_PROFILE = 1 << 20;

/** @param {string} host */
const machine = (host) => (["127.0.0.1", "[::1]"].includes(host) ? "localhost" : host);

/** Unlike Blob.text, it heeds a byte-order mark. @param {Blob} file @returns {Promise<string>} */
const textOf = (file) =>
  new Promise((resolve) => {
    const reader = new FileReader();
    reader.onloadend = () => resolve(String(reader.result ?? ""));
    reader.readAsText(file);
  });

/** @param {File} file @returns {Promise<{host: string, token: string} | null>} */
async function parseProfile(file) {
  try {
    const { url, token } = JSON.parse(await textOf(file.slice(0, LARGEST_PROFILE)));
    return typeof token === "string" ? { host: new URL(url).hostname, token } : null;
  } catch {
    return null;
  }
}

/** @param {File} file */
async function tokenIn(file) {
  const profile = await parseProfile(file);
  if (!profile) {
    throw new Problem(`${file.name} is not a profile. Choose the JSON file that you were sent.`);
  }
  // Another consortium's coordinator must not learn the token.
  if (machine(profile.host) !== machine(location.hostname)) {
    throw new Problem(
      `This profile is for ${profile.host}, so its token was not sent. Open the console there.`,
    );
  }
  return profile.token;
}

/** @param {() => void} done */
export async function signInPage(done) {
  const provider = await findProvider();
  const picker = input("profile", {
    type: "file",
    accept: ".json,application/json",
    onchange: () => picker.form?.requestSubmit(),
  });
  const fields = [
    field("Profile file", picker, "On a trial cluster, admin.json in its directory."),
    h("p", { class: "or" }, "or"),
    field("Token", input("token", { type: "password" }), "Kept in this tab until you close it."),
  ];
  const signIn = form(
    fields,
    { verb: "Sign in", style: provider ? "" : "primary" },
    async (value) => {
      const file = picker.files?.[0];
      picker.value = "";
      const token = file ? await tokenIn(file) : value("token");
      if (!/^[!-~]+$/.test(token)) {
        throw new Problem("Choose your profile file, or paste the token from it.", "token");
      }
      await session.begin(token);
      done();
    },
  );
  return h(
    "div",
    { class: "narrow" },
    heading("Sign in", {
      lead: "Find what is most common across hospitals, while each one's counts stay private.",
    }),
    session.reason && notice("warn", session.reason),
    provider &&
      card(
        "",
        task("Sign in with your organisation", beginRedirect, "primary block"),
        hint(`You go to ${provider}, and come back here.`),
      ),
    card("", signIn),
  );
}
