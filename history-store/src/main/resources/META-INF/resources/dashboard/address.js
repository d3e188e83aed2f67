// All that the page shows follows from its query string, so any view can be shared as a link.
import { element } from './dom.js';

/** @typedef {Record<string, string | number | null>} Changes parameters to set; null removes one */

/** @param {string} name */
export function parameter(name) {
  return new URLSearchParams(location.search).get(name) || null;
}

/**
 * A parameter, or else a default, which is then written into the address so that the link keeps its meaning.
 * @param {string} name
 * @param {string} fallback
 */
export function pinned(name, fallback) {
  const value = parameter(name) ?? fallback;
  history.replaceState(null, '', changed({ [name]: value }));
  return value;
}

/** @param {Changes} changes */
export function go(changes) {
  history.pushState(null, '', changed(changes));
  refresh();
}

export function refresh() {
  dispatchEvent(new PopStateEvent('popstate'));
}

/**
 * @param {string} text
 * @param {Changes} changes
 */
export function link(text, changes) {
  const anchor = element('a', { href: changed(changes) }, text);
  // The address may have gained defaults since the link was made.
  anchor.onpointerdown = () => { anchor.href = changed(changes); };
  anchor.onclick = (event) => {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    go(changes);
  };
  return anchor;
}

/**
 * The changes that open a day on its clearing in force, or else its latest.
 * @param {string} day
 * @returns {Changes}
 */
export function toDay(day) {
  return { view: 'day', day, clearing: null, round: null, plan: null };
}

/** @returns {Changes} those that remove every parameter */
export function cleared() {
  return Object.fromEntries([...new URLSearchParams(location.search).keys()].map((name) => [name, null]));
}

/** @param {Changes} changes */
function changed(changes) {
  const query = new URLSearchParams(location.search);
  Object.entries(changes).forEach(([name, value]) => (value === null ? query.delete(name) : query.set(name, String(value))));
  return `?${query}`;
}
