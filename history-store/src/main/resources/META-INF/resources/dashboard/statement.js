import { link, pinned, toDay } from './address.js';
import { rowsOf, source } from './api.js';
import { cards } from './card.js';
import { choice } from './controls.js';
import { element, notice } from './dom.js';
import { distinct, fixed, money } from './format.js';
import { monthOf, monthSummary, remarks } from './month.js';
import { namesOf } from './names.js';
import { table } from './table.js';

/** @type {import('./app.js').View} */
export async function statementView(site, controls) {
  const url = source(['sites', site.site, 'months']);
  /** @type {MonthStatement[]} */
  const all = await rowsOf(url);
  if (!all.length) return [notice('', `${site.site} has no statement yet. A day gets one once its meter readings are whole.`)];

  const names = await namesOf();
  const name = (/** @type {string} */ id) => names.aggregator(site.site, id);
  const month = pinned('month', monthOf(all[0]));
  const ofMonth = all.filter((row) => monthOf(row) === month);
  controls.append(choice('Month', month, distinct(all.map(monthOf)).map((each) => [each, each]), (each) => ({ month: each })));
  if (!ofMonth.length) return [notice('', `${site.site} has no statement in ${month}.`)];

  const aggregator = pinned('aggregator', ofMonth[0].aggregator);
  const own = ofMonth.filter((row) => row.aggregator === aggregator);
  controls.append(
    choice('Aggregator', aggregator, distinct(ofMonth.map((row) => row.aggregator)).map((id) => [id, name(id)]), (id) => ({ aggregator: id })),
    element('button', { id: 'print', disabled: !own.length, onclick: () => print() }, 'Print'));
  if (!own.length) return [notice('', `${aggregator} has no statement in ${month}.`)];

  return [
    element('h2', { className: 'letterhead' }, `Statement of ${name(aggregator)} at ${names.site(site.site)}, ${month}`),
    ...monthSummary(own),
    cards(`${site.site}-${aggregator}-${month}`)({
      name: 'statement', title: 'Days', empty: 'No day has a statement.', draw: dayTable,
      caption: 'The amount is energy less incentive plus deviation, and is what the aggregator pays. On a two-part bill it is all energy.',
      source: source(['sites', site.site, 'aggregators', aggregator, 'months', month]),
    }),
  ];
}

/** @param {DayStatement[]} rows */
function dayTable(rows) {
  /** @type {(heading: string, column: keyof Charges | 'amount_change') => import('./table.js').Column<DayStatement>} */
  const charge = (heading, column) => [heading, (row) => money(row[column], row.currency), 'number'];
  return table(rows, [
    ['Day', (row) => link(row.day, toDay(row.day))],
    ['Version', (row) => String(row.version), 'number'],
    ['Metered kWh', (row) => fixed(row.metered_kwh, 1), 'number'],
    ['Promised kWh', (row) => fixed(row.promised_kwh, 1), 'number'],
    ['Delivered kWh', (row) => fixed(row.delivered_kwh, 1), 'number'],
    charge('Energy', 'energy'),
    charge('Incentive', 'incentive'),
    charge('Deviation', 'deviation'),
    charge('Amount', 'amount'),
    charge('At the reference', 'reference_amount'),
    charge('Corrected by', 'amount_change'),
    ['Remarks', remarks],
  ], (row) => `${row.day} ${row.version}`, rows.length);
}
