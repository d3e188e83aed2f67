import { route, rowsOf } from './api.js';

/** @type {Promise<Account[]> | undefined} */
let accounts;

/** What the sites' files call them and their aggregators. They are read once for each visit, and an id stands in for any that is lacking. */
export async function namesOf() {
  const all = await (accounts ??= rowsOf(route(['aggregators'])).catch(() => []));
  const sites = new Map(all.map((each) => [each.site, each.site_name]));
  const aggregators = new Map(all.map((each) => [`${each.site} ${each.aggregator}`, each.name]));
  return {
    site: (/** @type {string} */ id) => sites.get(id) ?? id,
    aggregator: (/** @type {string} */ site, /** @type {string} */ id) => aggregators.get(`${site} ${id}`) ?? id,
  };
}
