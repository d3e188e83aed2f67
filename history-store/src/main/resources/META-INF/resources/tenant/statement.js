import { link } from '../dashboard/address.js';
import { download } from '../dashboard/api.js';
import { element, figures, notice, panel } from '../dashboard/dom.js';
import { fixed, money, words } from '../dashboard/format.js';
import { table } from '../dashboard/table.js';
import { own } from './account.js';

/**
 * @param {Account} account
 * @param {TenantStatement} statement
 */
export function statementCard(account, statement) {
  const { day, version, currency } = statement;
  const carriers = statement.carriers.filter((row) => row.metered_kwh > 0 || row.amount !== 0 || row.estimated_slots.length > 0);
  /** @type {(heading: string, part: keyof Charges) => import('../dashboard/table.js').Column<CarrierCharges>[]} */
  const charge = (heading, part) => (carriers.some((row) => row[part]) ? [[heading, (row) => money(row[part], currency), 'number']] : []);
  const parts = statement.incentive || statement.deviation ? [charge('Energy', 'energy'), charge('Less incentive', 'incentive'), charge('Deviation', 'deviation')].flat() : [];
  const card = panel('statement', `Statement of ${day}`, `Version ${version}, by your meters. The CSV has every slot, with all that its money is worked out from.`,
    element('div', { className: 'stack' },
      !statement.latest_version && notice('open', 'A correction has replaced this version. ', link('See the latest', { version: null }), '.'),
      statement.latest_version && statement.cleared_anew && notice('open', 'This day has been cleared anew. A new version will replace this one once all meters are read.'),
      figures([[`You pay, ${currency}`, money(statement.amount, currency)], [`At the reference tariff, ${currency}`, money(statement.reference_amount, currency)]]),
      carriers.length > 0 && table(carriers, [
        ['Carrier', (row) => words(row.carrier)],
        ['kWh', (row) => fixed(row.metered_kwh, 1), 'number'],
        ...parts,
        ['Amount', (row) => money(row.amount, currency), 'number'],
        ...charge('At the reference', 'reference_amount'),
      ], (row) => row.carrier),
      ...remarks(statement).map((text) => element('p', { className: 'remark' }, text))));
  card.firstElementChild?.append(element('button', {
    id: 'statement-csv', ariaLabel: 'Download the statement as CSV', disabled: !statement.carriers.length,
    onclick: () => download(own(account, ['days', day, 'statement'], { version }), () => `${account.site}-${account.aggregator}-${day}-version-${version}`)
      .catch((error) => card.append(notice('failed', error.message))),
  }, 'CSV'));
  return card;
}

/** @param {TenantStatement} statement */
function remarks(statement) {
  const { currency, amount_change: change, adjustment_month: month, estimated_kwh: estimated } = statement;
  const times = statement.carriers.filter((row) => row.estimated_slots.length > 0)
    .map((row) => `${row.carrier} in the slots from ${row.estimated_slots.map((start) => start.slice(11, 16)).join(', ')}`);
  return [
    estimated !== null && `${fixed(estimated, 1)} kWh are an estimate${times.length ? `: ${times.join('; ')}` : ''}. True readings will replace it.`,
    statement.exported_kwh > 0 && `You exported ${fixed(statement.exported_kwh, 1)} kWh. What they earn is taken off electricity.`,
    statement.at_reference_tariff && 'This day was not negotiated, so it is billed at the reference tariff.',
    change !== null && change !== 0 && `This is ${money(Math.abs(change), currency)} ${currency} ${change > 0 ? 'more' : 'less'} than the version before.`,
    month !== null && `Its own month is closed, so the change is billed in ${month.slice(0, 7)}.`,
    statement.rounding !== 0 && `The day is rounded as a whole, so it differs from the sum of the carriers by ${money(statement.rounding, currency)}.`,
  ].filter((text) => text !== false);
}
