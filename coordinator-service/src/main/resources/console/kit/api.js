const TOKEN = "hushmax.token";
const LARGEST_PAGE = 10_000;

/** A fault to show to the user. `status` is 0 if no server gave it. */
export class Problem extends Error {
  /** @param {string} detail @param {string | null} [field] @param {number} [status] */
  constructor(detail, field = null, status = 0) {
    super(detail);
    this.field = field;
    this.status = status;
  }
}

/** The token lasts as long as this tab, and is sent to this server alone. */
export const session = {
  reason: "",
  onEnd() {},
  isOpen: () => sessionStorage.getItem(TOKEN) !== null,
  /** @param {string} token */
  async begin(token) {
    await request("/me", { headers: { Authorization: `Bearer ${token}` } });
    sessionStorage.setItem(TOKEN, token);
    session.reason = "";
  },
  end(reason = "") {
    sessionStorage.removeItem(TOKEN);
    session.reason = reason;
    session.onEnd();
  },
};

/** @template T @param {string} path
 * @param {RequestInit & {headers?: Record<string, string>}} options @returns {Promise<T>} */
async function request(path, options) {
  const headers = { Authorization: `Bearer ${sessionStorage.getItem(TOKEN)}`, ...options.headers };
  const response = await fetch(`/api/v1${path}`, { ...options, headers }).catch(() => null);
  const body = await response?.json().catch(() => null);
  options.signal?.throwIfAborted();
  if (!response || !body) {
    throw new Problem("The coordinator cannot be reached. Check your connection and try again.");
  }
  if (response.ok) return body;
  if (response.status === 401 && session.isOpen()) session.end(body.detail);
  throw new Problem(body.detail ?? response.statusText, body.field, response.status);
}

/** @template T @param {string} path @param {AbortSignal} [signal] @returns {Promise<T>} */
export const get = (path, signal) => request(path, { signal });

/** @template T @param {"POST" | "PUT" | "DELETE"} method @param {string} path
 * @param {object} [body] @param {Record<string, string>} [headers] @returns {Promise<T>} */
export const send = (method, path, body, headers) =>
  request(path, {
    method,
    body: JSON.stringify(body),
    headers: { "Content-Type": "application/json", ...headers },
  });

/** The Idempotency-Key of each creation that has not been seen to succeed.
 * @type {Map<string, string>} */
const unsettled = new Map();

/** Creates once, however often the user retries after a lost answer.
 * @template T @param {string} path @param {object} body @returns {Promise<T>} */
export async function create(path, body) {
  const attempt = path + JSON.stringify(body);
  const key = unsettled.get(attempt) ?? crypto.getRandomValues(new Uint32Array(4)).join("-");
  unsettled.set(attempt, key);
  /** @type {T} */
  const created = await send("POST", path, body, { "Idempotency-Key": key });
  unsettled.delete(attempt);
  return created;
}

/** @template T @param {string} path @param {AbortSignal} signal @returns {Promise<T[]>} */
export async function getAll(path, signal) {
  /** @type {T[]} */
  const items = [];
  for (let offset = /** @type {number | null} */ (0); offset !== null; ) {
    /** @type {Page<T>} */
    const page = await get(`${path}?offset=${offset}&limit=${LARGEST_PAGE}`, signal);
    items.push(...page.items);
    offset = page.next;
  }
  return items;
}

/** @param {Account} me @param {Study} study */
export const maySpend = (me, study) =>
  me.role !== "CONTRIBUTOR" && study.analysts.includes(me.name);

/** @param {Account} me @param {Study} study */
export const mayManage = (me, study) => me.role === "ADMIN" || maySpend(me, study);
