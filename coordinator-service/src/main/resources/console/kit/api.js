import { inFormWords } from "./labels.js";

const TOKEN = "hushmax.token";
const LARGEST_PAGE = 10_000;

/** A fault to show to the user. `status` is 0 if no server gave it. */
export class Problem extends Error {
  /** @param {string} detail @param {string | null} [field] @param {number} [status]
   * @param {string} [code] */
  constructor(detail, field = null, status = 0, code = "") {
    super(detail);
    this.field = field;
    this.status = status;
    this.code = code;
  }
}

/** The token lasts as long as this tab, and is sent to this server alone. */
export const session = {
  reason: "",
  onEnd() {},
  token: () => sessionStorage.getItem(TOKEN),
  isOpen: () => session.token() !== null,
  /** @param {string} token */
  async begin(token) {
    await request("/me", { headers: { Authorization: `Bearer ${token}` } });
    session.keep(token);
  },
  /** @param {string} token */
  keep(token) {
    sessionStorage.setItem(TOKEN, token);
    session.reason = "";
  },
  end(reason = "") {
    sessionStorage.removeItem(TOKEN);
    session.reason = reason;
    session.onEnd();
  },
};

const unreachable = () =>
  new Problem("The coordinator cannot be reached. Check your connection and try again.");

/** @typedef {Omit<RequestInit, "headers"> & {headers?: Record<string, string>}} Options */

/** A response that has succeeded. @param {string} url @param {Options} options */
export async function exchange(url, options) {
  const response = await fetch(url, options).catch(() => null);
  if (response?.ok) return response;
  const problem = await response?.json().catch(() => null);
  options.signal?.throwIfAborted();
  if (!response || !problem) throw unreachable();
  const detail = inFormWords(problem.detail ?? response.statusText, problem.field);
  throw new Problem(detail, problem.field, response.status, problem.code);
}

/** @template T @param {string} path @param {Options} options
 * @param {(response: Response) => Promise<T>} [read] @returns {Promise<T>} */
async function request(path, options, read = (response) => response.json()) {
  const token = session.token();
  const headers = { Authorization: `Bearer ${token}`, ...options.headers };
  try {
    return await read(await exchange(`/api/v1${path}`, { ...options, headers }));
  } catch (error) {
    options.signal?.throwIfAborted();
    if (!(error instanceof Problem)) throw unreachable();
    if (error.status === 401 && token !== null && token === session.token()) {
      session.end(`You were signed out. ${error.message}`);
    }
    throw error;
  }
}

/** The answer's bytes, untouched. @param {string} path */
export const getFile = (path) => request(path, {}, (response) => response.blob());

/** @template T @param {"POST" | "PUT"} method @param {string} path @param {BodyInit} body
 * @returns {Promise<T>} */
export const upload = (method, path, body) =>
  request(path, { method, body, headers: { "Content-Type": "application/octet-stream" } });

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

/** Leaves out a parameter with no value. @param {string} path @param {Record<string, unknown>} values */
export function withQuery(path, values) {
  const given = Object.entries(values).filter(([, value]) => value != null);
  const query = new URLSearchParams(given.map(([name, value]) => [name, String(value)]));
  return given.length > 0 ? `${path}?${query}` : path;
}

/** The Idempotency-Key of each creation that has not been seen to succeed.
 * @type {Map<string, string>} */
const unsettled = new Map();

/** Creates once, however often the user retries after a lost answer.
 * @template T @param {string} path @param {object} body
 * @param {Record<string, unknown>} [seen] preconditions @returns {Promise<T>} */
export async function create(path, body, seen = {}) {
  const attempt = path + JSON.stringify(body);
  const key = unsettled.get(attempt) ?? crypto.getRandomValues(new Uint32Array(4)).join("-");
  unsettled.set(attempt, key);
  /** @type {T} */
  const created = await send("POST", withQuery(path, seen), body, { "Idempotency-Key": key });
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
    offset = page.next ?? null;
  }
  return items;
}
