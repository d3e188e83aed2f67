import { Refusal, call, route } from '../dashboard/api.js';

/**
 * The address of a route of one account.
 * @param {Account} account
 * @param {string[]} path
 * @param {Record<string, string | number>} [query]
 */
export function own({ aggregator, site }, path, query) {
  return route(['aggregators', aggregator, 'sites', site, ...path], query);
}

/**
 * What a route gives, or null if there is no such thing yet.
 * @template Answer
 * @param {URL} url
 * @returns {Promise<Answer | null>}
 */
export function ifAny(url) {
  return call('GET', url).catch((error) => {
    if (error instanceof Refusal && error.status === 404) return null;
    throw error;
  });
}

/**
 * The local times of a day's slots, as the charts take them.
 * @param {string[]} starts each with its offset
 * @returns {Slot[]}
 */
export function slotsOf(starts) {
  return starts.map((start, slot) => ({ slot, local_time: start.slice(11) }));
}
