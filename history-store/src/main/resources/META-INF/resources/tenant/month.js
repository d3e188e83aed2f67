import { link, parameter } from '../dashboard/address.js';
import { rowsOf } from '../dashboard/api.js';
import { cards } from '../dashboard/card.js';
import { choice } from '../dashboard/controls.js';
import { element, notice } from '../dashboard/dom.js';
import { distinct, fixed, money } from '../dashboard/format.js';
import { monthOf, monthSummary, remarks } from '../dashboard/month.js';
import { table } from '../dashboard/table.js';
import { own } from './account.js';

/**
 * @param {Account} account
 * @param {HTMLElement} controls
 * @returns {Promise<import('../dashboard/dom.js').Child[]>}
 */
export async function monthView(account, controls) {
  /** @type {MonthStatement[]} */
  const all = await rowsOf(own(account, ['months']));
  if (!all.length) return [notice('', 'You have no statement yet. A day gets one once its meter readings are whole.')];
  const month = parameter('month') ?? monthOf(all[0]);
  controls.append(choice('Month', month, distinct(all.map(monthOf)).map((each) => [each, each]), (each) => ({ month: each })));
  const rows = all.filter((row) => monthOf(row) === month);
  if (!rows.length) return [notice('', `You have no statement in ${month}.`)];
  return [
    ...monthSummary(rows),
    cards(`${account.site}-${account.aggregator}-${month}`)({
      name: 'days', title: 'Days', empty: 'No day has a statement.', caption: 'Open a day for its carriers and slots.',
      source: own(account, ['months', month]), draw: dayTable,
    }),
  ];
}

/** @param {DayStatement[]} rows */
function dayTable(rows) {
  return table(rows, [
    ['Day', (row) => {
      const cell = new DocumentFragment();
      cell.append(link(row.day, { view: null, month: null, day: row.day, version: row.version }), element('div', { className: 'remark' }, remarks(row)));
      return cell;
    }],
    ['kWh', (row) => (row.adjustment_month === null ? fixed(row.metered_kwh, 0) : ''), 'number'],
    ['Amount', (row) => money(row.amount, row.currency), 'number'],
    ['At the reference', (row) => money(row.reference_amount, row.currency), 'number'],
  ], (row) => row.day, rows.length);
}
