// What the operator's and the tenant's statement of a month both show.
import { figures, notice } from './dom.js';
import { fixed, money } from './format.js';

/** @param {MonthStatement} row */
export function monthOf(row) {
  return row.month.slice(0, 7);
}

/** @param {MonthStatement[]} rows one aggregator's month, in each currency that it had */
export function monthSummary(rows) {
  const [{ unstated_days: unstated, closed_at: closedAt }] = rows;
  return [
    unstated > 0 && notice('open', `This month is not whole. Days that have no statement yet, and are not counted: ${unstated}.`),
    closedAt !== null && notice('', `This month was closed on ${closedAt.slice(0, 10)}. A later correction is an adjustment in an open month.`),
    ...rows.map(totals),
  ];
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
export function remarks(row) {
  return [
    row.adjustment_month !== null && 'Adjustment: only the change is charged',
    row.at_reference_tariff && 'At the reference tariff',
    row.estimated_kwh !== null && `${fixed(row.estimated_kwh, 1)} kWh estimated`,
    row.exported_kwh > 0 && `${fixed(row.exported_kwh, 1)} kWh exported`,
  ].filter(Boolean).join('. ');
}
