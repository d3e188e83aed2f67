import { element } from './dom.js';

/**
 * The address of a table of the history API.
 * @param {string[]} path
 * @param {Record<string, string | number>} [query]
 */
export function source(path, query = {}) {
  // Not relative to the page's own address, which may hold a password: fetch refuses those.
  const url = new URL(`v1/history/${path.map(encodeURIComponent).join('/')}`, location.origin + location.pathname);
  Object.entries(query).forEach(([name, value]) => url.searchParams.set(name, String(value)));
  return url;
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
 * @param {string} name
 */
export async function download(url, name) {
  const href = URL.createObjectURL(await (await get(url, 'text/csv')).blob());
  element('a', { href, download: `${name}.csv` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/**
 * @param {URL} url
 * @param {string} accept
 */
async function get(url, accept) {
  const response = await fetch(url, { headers: { accept } }).catch(() => {
    throw new Error('The history service does not answer.');
  });
  if (response.ok) return response;
  if (response.status === 401) throw new Error('Your login has ended. Reload the page to log in again.');
  /** @type {{detail?: string}} */
  const problem = await response.json().catch(() => ({}));
  throw new Error(`Cannot show this: ${problem.detail ?? `the service answered ${response.status}`}.`);
}
