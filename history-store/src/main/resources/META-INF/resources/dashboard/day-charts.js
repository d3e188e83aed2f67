import { link } from './address.js';
import { CARRIERS } from './chart.js';
import { COLOURS } from './colours.js';
import { element } from './dom.js';
import { distinct, fixed, slotLabels, words } from './format.js';
import { slotPlots, stackedPlots } from './plots.js';
import { table } from './table.js';

/** @typedef {import('./plots.js').Series} Series */

/**
 * @param {SlotPrice[]} rows
 * @param {string} currency
 */
export function pricePlots(rows, currency) {
  /** @type {(value: (row: SlotPrice) => number) => Series[]} */
  const byCarrier = (value) => CARRIERS.map((carrier) => ({
    name: words(carrier), color: COLOURS[carrier], shape: 'step', values: ofCarrier(rows, carrier).map(value),
  }));
  const gridPrices = ofCarrier(rows, 'electricity').map((row) => row.grid_price);
  /** @type {Series} */
  const grid = { name: 'Grid', color: COLOURS.grey, shape: 'dashed', values: gridPrices };
  /** @type {import('./plots.js').Plot} */
  const second = rows.every((row) => row.incentive === 0 && row.reference_price !== null)
    ? { title: `Above the reference tariff, ${currency}/kWh`, series: byCarrier((row) => row.price - (row.reference_price ?? 0)) }
    : { title: `Incentive to curtail, ${currency}/kWh`, series: byCarrier((row) => row.incentive) };
  return slotPlots(slotLabels(rows), [
    {
      title: `Price, ${currency}/kWh`, height: 2,
      series: [...byCarrier((row) => row.price), ...(gridPrices[0] === null ? [] : [grid])],
    },
    second,
  ]);
}

/** @param {SlotLoad[]} rows */
export function loadPlots(rows) {
  return slotPlots(slotLabels(rows), CARRIERS.map((carrier) => {
    const own = ofCarrier(rows, carrier);
    return {
      title: `${words(carrier)}, kW`, scale: 'tight',
      series: [
        { name: 'Before', color: COLOURS.faint, shape: 'dashed', values: own.map((row) => row.forecast_kw) },
        { name: `${words(carrier)} after`, color: COLOURS[carrier], shape: 'step', values: own.map((row) => row.confirmed_kw) },
      ],
    };
  }));
}

/**
 * Sun and wind, and a load, that are neither forecast nor measured are left out.
 * @param {SlotReading[]} rows
 * @param {number} [now]
 */
export function measuredPlots(rows, now) {
  const names = /** @type {Record<string, string>} */ ({ pv: 'Sun' });
  const channels = distinct(rows.filter((row) => row.channel === 'electricity' || row.forecast_kw || row.measured_kw).map((row) => row.channel));
  return slotPlots(slotLabels(rows), channels.map((channel) => {
    const own = rows.filter((row) => row.channel === channel);
    const name = names[channel] ?? words(channel);
    return {
      title: `${name}, kW`, scale: 'tight',
      series: [
        { name: 'Forecast', color: COLOURS.faint, shape: 'dashed', values: own.map((row) => row.forecast_kw) },
        { name, color: COLOURS[channel], shape: 'step', values: own.map((row) => row.measured_kw) },
      ],
    };
  }), now);
}

/** @param {SlotDelivery[]} rows */
export function deliveryPlots(rows) {
  return slotPlots(slotLabels(rows), CARRIERS.filter((carrier) => ofCarrier(rows, carrier).length).map((carrier) => ({
    title: `${words(carrier)}, kW`, scale: 'tight',
    series: [
      { name: 'Awarded', color: COLOURS.faint, shape: 'dashed', values: ofCarrier(rows, carrier).map((row) => row.awarded_kw) },
      { name: words(carrier), color: COLOURS[carrier], shape: 'step', values: ofCarrier(rows, carrier).map((row) => row.metered_kw) },
    ],
  })));
}

/**
 * @param {SlotOutput[]} rows
 * @param {import('./colours.js').UnitColours} colour
 * @param {number} [now]
 */
export function dispatchPlots(rows, colour, now) {
  const labels = slotLabels(rows);
  const units = rows.filter((row) => row.slot === 0).map(({ unit, kind }, index) => ({
    kind,
    /** @type {Series} */
    series: {
      name: unit, color: colour({ unit, kind }), shape: kind === 'supply' ? 'dashed' : 'step',
      values: rows.slice(index * labels.length, (index + 1) * labels.length).map((row) => row.output_kw),
    },
  }));
  /** @type {Record<string, [title: string, height: number]>} */
  const kinds = { supply: ['Electricity taken in, kW', 1], converter: ['Converters, kW', 1.6], storage: ['Stores, kW out', 1] };
  return slotPlots(labels, Object.entries(kinds)
    .filter(([kind]) => units.some((unit) => unit.kind === kind))
    .map(([kind, [title, height]]) => ({ title, height, series: units.filter((unit) => unit.kind === kind).map((unit) => unit.series) })), now);
}

/**
 * @param {RoundSummary[]} rows
 * @param {string} currency
 * @param {(round: number) => void} onClick
 */
export function convergencePlots(rows, currency, onClick) {
  return stackedPlots(rows.map((row) => `Round ${row.round}`), [
    {
      title: 'Error of the predicted load, MAPE %', height: 1.5, scale: 'percent',
      series: [{ name: 'MAPE', color: COLOURS.accent, shape: 'line', values: rows.map((row) => row.mape_percent) }],
    },
    {
      title: `Profit if settled, ${currency}`, height: 1.5, scale: 'tight',
      series: [{ name: 'Profit', color: COLOURS.ink, shape: 'line', values: rows.map((row) => row.profit) }],
    },
    {
      title: 'Aggregators', scale: 'whole',
      series: [
        { name: 'Answered', color: COLOURS.grey, shape: 'bar', values: rows.map((row) => row.answers) },
        { name: 'No valid answer', color: COLOURS.failed, shape: 'bar', values: rows.map((row) => row.silences) },
      ],
    },
  ], {
    marks: rows.map((row) => (row.settled ? { text: 'settled', color: COLOURS.accent }
      : row.profit === null ? { text: 'the plant cannot serve this load', color: COLOURS.failed } : null)),
    onClick: (index) => onClick(rows[index].round),
  });
}

/**
 * @param {Attendance[]} rows
 * @param {string} currency
 */
export function attendanceTable(rows, currency) {
  const answer = (/** @type {Attendance} */ row) => (row.passive ? 'metered' : row.answered ? 'answered' : row.rejected ? 'rejected' : 'silent');
  return table(rows, [
    ['Aggregator', (row) => link(row.aggregator, { view: 'aggregator', aggregator: row.aggregator, programme: null })],
    ['Answer', (row) => element('span', { className: answer(row) }, words(answer(row)),
      row.rejected > 0 && ` (${row.rejected} refused)`)],
    ['Rounds missed', (row) => String(row.rounds_missed), 'number'],
    ['Shifted, kWh', (row) => fixed(row.shifted_kwh, 1), 'number'],
    ['Substituted, kWh', (row) => fixed(row.substituted_kwh, 1), 'number'],
    ['Curtailed, kWh', (row) => fixed(row.curtailed_kwh, 1), 'number'],
    [`Bill, ${currency}`, (row) => fixed(row.bill, 2), 'number'],
    [`Saved on the reference tariff, ${currency}`, (row) => fixed(row.saving, 2), 'number'],
  ], (row) => `${row.aggregator} ${answer(row)}`);
}

/**
 * @template {{carrier: string}} Row
 * @param {Row[]} rows
 * @param {string} carrier
 */
function ofCarrier(rows, carrier) {
  return rows.filter((row) => row.carrier === carrier);
}
