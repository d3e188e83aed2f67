import { CARRIERS } from './chart.js';
import { unitColours } from './colours.js';
import { dispatchPlots, pricePlots } from './day-charts.js';
import { element, figures, notice, panel } from './dom.js';
import { fixed } from './format.js';
import { table } from './table.js';

/**
 * What a dry run came to: a row for each day, and the plots of the chosen one.
 * @param {PreviewDay[]} days
 */
export function preview(days) {
  const shown = element('div', { className: 'stack' }, ...dayOf(days[0]));
  return [
    notice('', 'This is a dry run, for the response that is expected. Nothing was offered or stored.'),
    days.length > 1 && panel('preview-days', 'Days', 'Choose one to see it.', table(days, [
      ['Day', (day) => element('button', { onclick: () => shown.replaceChildren(...dayOf(day)) }, day.day)],
      ['Expected profit', ({ result }) => (result ? fixed(result.totals.profit, 2, ` ${result.currency}`) : 'Cannot be cleared'), 'number'],
      ['Emissions', ({ result }) => fixed(result?.totals.emissions_kg, 0, ' kg'), 'number'],
    ], ({ day }) => day)),
    shown,
  ];
}

/** @param {PreviewDay} day */
function dayOf({ day, failure, result }) {
  if (!result) return [notice('failed', `${day} could not be cleared: ${failure}`)];
  const slots = result.slots.map((start, slot) => ({ slot, local_time: start.slice(11) }));
  const prices = CARRIERS.flatMap((carrier) => slots.map((each) =>
    ({ ...each, carrier, price: result.prices[carrier][each.slot], incentive: result.incentives[carrier][each.slot], grid_price: null, reference_price: null })));
  /** @type {(unit: string, kind: string, kw: (slot: number) => number) => SlotOutput[]} */
  const outputs = (unit, kind, kw) => slots.map((each) => ({ ...each, unit, kind, output_kw: kw(each.slot) }));
  const plan = [
    ...outputs('grid', 'supply', (slot) => result.dispatch.grid_kw[slot]),
    ...Object.entries(result.dispatch.units).flatMap(([unit, kw]) => ('output_kw' in kw
      ? outputs(unit, 'converter', (slot) => kw.output_kw[slot])
      : outputs(unit, 'storage', (slot) => kw.discharge_kw[slot] - kw.charge_kw[slot]))),
  ];
  return [
    ...result.notices.map((line) => notice('open', line)),
    figures([
      ['Day', day],
      [`Expected profit, ${result.currency}`, fixed(result.totals.profit, 2)],
      ['Emissions, kg', fixed(result.totals.emissions_kg, 0)],
      ['Warm start', result.warm_start_from ?? 'Cold'],
    ]),
    element('div', { className: 'pair tall' },
      panel('preview-prices', 'Prices and incentives', 'The first offer.', pricePlots(prices, result.currency)),
      panel('preview-plan', 'Dispatch by unit', 'For the load that those prices are expected to bring.', dispatchPlots(plan, unitColours(plan)))),
  ];
}
