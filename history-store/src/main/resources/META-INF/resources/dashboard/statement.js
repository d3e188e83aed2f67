import { link, pinned, toDay } from './address.js';
import { rowsOf, source } from './api.js';
import { cards } from './card.js';
import { choice } from './controls.js';
import { element, figures, notice } from './dom.js';
import { distinct, fixed } from './format.js';
import { table } from './table.js';

/** @type {import('./app.js').View} */
export async function statementView(site, controls) {
  const url = source(['sites', site.site, 'months']);
  /** @type {MonthStatement[]} */
  const all = await rowsOf(url);
  if (!all.length) return [notice('', `${site.site} has no statement yet. A day gets one once its meter readings are whole.`)];

  const monthOf = (/** @type {MonthStatement} */ row) => row.month.slice(0, 7);
  const month = pinned('month', monthOf(all[0]));
  const ofMonth = all.filter((row) => monthOf(row) === month);
  controls.append(choice('Month', month, distinct(all.map(monthOf)).map((each) => [each, each]), (each) => ({ month: each })));
  if (!ofMonth.length) return [notice('', `${site.site} has no statement in ${month}.`)];

  const aggregator = pinned('aggregator', ofMonth[0].aggregator);
  const own = ofMonth.filter((row) => row.aggregator === aggregator);
  controls.append(
    choice('Aggregator', aggregator, distinct(ofMonth.map((row) => row.aggregator)).map((id) => [id, id]), (id) => ({ aggregator: id })),
    element('button', { id: 'print', disabled: !own.length, onclick: () => print() }, 'Print'));
  if (!own.length) return [notice('', `${aggregator} has no statement in ${month}.`)];

  const [{ unstated_days: unstated, closed_at: closedAt }] = own;
  return [
    element('h2', { className: 'letterhead' }, `Statement of ${aggregator} at ${site.site}, ${month}`),
    unstated > 0 && notice('open', `This month is not whole. Days that have no statement yet, and are not counted: ${unstated}.`),
    closedAt !== null && notice('', `This month was closed on ${closedAt.slice(0, 10)}. A later correction is an adjustment in an open month.`),
    ...own.map(totals),
    cards(`${site.site}-${aggregator}-${month}`)({
      name: 'statement', title: 'Days', empty: 'No day has a statement.', draw: dayTable,
      caption: 'The amount is energy less incentive plus deviation, and is what the aggregator pays. On a two-part bill it is all energy.',
      source: source(['sites', site.site, 'aggregators', aggregator, 'months', month]),
    }),
  ];
}

/**
 * To the currency's smallest unit.
 * @param {number | null} value
 * @param {string} currency
 */
function money(value, currency) {
  const digits = /^[A-Z]{3}$/.test(currency) ? new Intl.NumberFormat('en', { style: 'currency', currency }).resolvedOptions().maximumFractionDigits : 2;
  const needed = String(value).split('.')[1]?.length ?? 0;
  return fixed(value, Math.max(digits ?? 2, needed));
}

/** @param {MonthStatement} month */
function totals(month) {
  const { currency } = month;
  /** @type {[string, string][]} */
  const adjustment = month.adjustment ? [[`Of which for closed months, ${currency}`, money(month.adjustment, currency)]] : [];
  return figures([
    ['Days', String(month.stated_days)],
    [`Energy, ${currency}`, money(month.energy, currency)],
    [`Incentive, ${currency}`, money(month.incentive, currency)],
    [`Deviation, ${currency}`, money(month.deviation, currency)],
    [`Amount, ${currency}`, money(month.amount, currency)],
    ...adjustment,
    [`The same meters at the reference tariff, ${currency}`, money(month.reference_amount, currency)],
  ]);
}

/** @param {DayStatement} row */
function remarks(row) {
  return [
    row.adjustment_month !== null && 'Adjustment: only the change is charged',
    row.at_reference_tariff && 'At the reference tariff',
    row.estimated_kwh !== null && `${fixed(row.estimated_kwh, 1)} kWh estimated`,
    row.exported_kwh > 0 && `${fixed(row.exported_kwh, 1)} kWh exported`,
  ].filter(Boolean).join('. ');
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
