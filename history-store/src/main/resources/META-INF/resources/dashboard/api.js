import { element } from './dom.js';

const POLL_MILLIS = 1500;

/**
 * The address of a table of the history API.
 * @param {string[]} path
 * @param {Record<string, string | number>} [query]
 */
export function source(path, query = {}) {
  return route(['history', ...path], query);
}

/**
 * The address of any route.
 * @param {string[]} path after /v1
 * @param {Record<string, string | number>} [query]
 */
export function route(path, query = {}) {
  const url = new URL(`../v1/${path.map(encodeURIComponent).join('/')}`, import.meta.url);
  // The page's address may hold a password, which fetch refuses.
  url.username = url.password = '';
  Object.entries(query).forEach(([name, value]) => url.searchParams.set(name, String(value)));
  return url;
}

/** What the service said of a request that it refused. */
export class Refusal extends Error {
  /** @param {string} detail @param {string[]} problems every fault of a refused file @param {number} status */
  constructor(detail, problems, status) {
    super(detail);
    this.problems = problems;
    this.status = status;
  }
}

/**
 * Calls a route that is not a table.
 * @template Answer
 * @param {'GET' | 'POST' | 'DELETE'} method
 * @param {URL} url
 * @param {{token?: string, body?: FormData, actor?: string}} [extras] a token stands in for the browser's login
 * @returns {Promise<Answer>}
 */
export async function call(method, url, { token, body, actor } = {}) {
  // No other site's page can set X-Requested-With, so the services take it as proof that this page is the sender.
  const headers = {
    accept: 'application/json', 'x-requested-with': 'fetch', ...(token && { authorization: `Bearer ${token}` }),
    ...(actor !== undefined && { 'deadband-actor': encodeURIComponent(actor) }),
  };
  return (await answer(url, { method, headers, body, credentials: token ? 'omit' : 'same-origin' })).json();
}

/**
 * @template Row
 * @param {URL} url
 * @returns {Promise<Row[]>}
 */
export async function rowsOf(url) {
  return (await get(url, 'application/json')).json();
}

/**
 * Saves a table as CSV.
 * @param {URL} url
 * @param {(own: string) => string} name takes the name that the service gives the file, if any
 */
export async function download(url, name) {
  const response = await get(url, 'text/csv');
  const own = response.headers.get('content-disposition')?.match(/filename="(.*)\.csv"/)?.[1] ?? '';
  const href = URL.createObjectURL(await response.blob());
  element('a', { href, download: `${name(own)}.csv` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/**
 * @param {URL} url
 * @param {string} accept
 */
function get(url, accept) {
  return answer(url, { headers: { accept } }).catch((error) => {
    throw error instanceof Refusal ? new Error(`Cannot show this: ${error.message}.`) : error;
  });
}

/**
 * @param {URL} url
 * @param {RequestInit} request
 */
async function answer(url, request) {
  const response = await fetch(url, request).catch(() => {
    throw new Error(request.body ? 'The file was not sent. If it has changed since you chose it, choose it again.' : 'The history service does not answer.');
  });
  if (response.ok) return response;
  if (response.status === 401) {
    throw new Error(request.credentials === 'omit' ? 'That token is not known.' : 'Your login has ended. Reload the page to log in again.');
  }
  /** @type {{detail?: string, problems?: string[]}} */
  const problem = await response.json().catch(() => ({}));
  throw new Refusal(problem.detail ?? `the service answered ${response.status}`, problem.problems ?? [], response.status);
}

/**
 * Reads a table again and again, and reports each change, until the reader moves on.
 * @template Row
 * @param {URL} url
 * @param {Row[]} shown
 * @param {AbortSignal} signal
 * @param {(rows: Row[]) => void} changed
 */
export async function follow(url, shown, signal, changed) {
  let last = shown;
  while (!signal.aborted) {
    await new Promise((resolve) => setTimeout(resolve, POLL_MILLIS));
    /** @type {Row[]} */
    const now = signal.aborted ? last : await rowsOf(url).catch(() => last);
    if (!signal.aborted && JSON.stringify(now) !== JSON.stringify(last)) changed(last = now);
  }
}
