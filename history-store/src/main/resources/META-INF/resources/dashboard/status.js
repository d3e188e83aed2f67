import { link } from './address.js';
import { element } from './dom.js';
import { fixed, sentence, siteTime, words } from './format.js';
import { table } from './table.js';

/** Nothing runs as it should while one of these lasts. */
const GRAVE = ['no_plan', 'unserved_load'];

/**
 * What needs a person.
 * @param {SiteStatus} status
 * @param {(item: AttentionItem) => import('./dom.js').Child} [remedy] by default a link to the operator's page
 */
export function statusStrip({ attention }, remedy = () => link('Operate', { view: 'operate' })) {
  return element('ul', { id: 'status', className: 'strip', role: 'status' }, ...(attention.length
    ? attention.map((item) => element('li', { className: GRAVE.includes(item.kind) ? 'failed' : 'open' },
      element('strong', {}, words(item.kind)), element('span', {}, sentence(item.text)), remedy(item)))
    : [element('li', { className: 'well' }, element('strong', {}, 'Nothing needs a person'))]));
}

/** @param {SiteStatus} status */
export function outageList({ outages, timezone }) {
  return outages.length ? table(outages, [
    ['Unit', (row) => element('strong', { className: 'failed' }, row.unit)],
    ['Is', (row) => (row.max_kw ? `Held to ${fixed(row.max_kw, 0)} kW` : 'Out')],
    ['From', (row) => siteTime(row.from, timezone)],
    ['Until', (row) => (row.until ? siteTime(row.until, timezone) : 'It is reported back')],
  ], (row) => row.unit) : element('p', { className: 'message' }, 'Every unit is available.');
}
