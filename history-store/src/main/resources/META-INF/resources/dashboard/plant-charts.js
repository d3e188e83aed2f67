import { CARRIERS } from './chart.js';
import { COLOURS } from './colours.js';
import { calendar, fixed, slotLabels, words } from './format.js';
import { slotPlots, stackedPlots } from './plots.js';
import { table } from './table.js';

/** @typedef {import('./plots.js').Series} Series */
/** @typedef {import('./colours.js').UnitColours} UnitColours */

/** A flow that never passes this is the solver's rounding, and is left out. */
const IDLE_KW = 1e-6;

/**
 * One stack a carrier. What gives stands above zero, what takes hangs below, and the load is the line.
 * @param {SlotSupply[]} rows
 * @param {UnitColours} colour
 */
export function balancePlots(rows, colour) {
  const labels = slotLabels(rows);
  const flows = chunks(rows, labels.length).filter((flow) => flow.some((row) => Math.abs(row.supply_kw) > IDLE_KW));
  /** @type {(flow: SlotSupply[]) => Series} */
  const series = (flow) => {
    const [{ unit, kind }] = flow;
    const values = flow.map((row) => (Math.abs(row.supply_kw) > IDLE_KW ? row.supply_kw : null));
    return kind === 'load'
      ? { name: 'Load', color: COLOURS.ink, shape: 'step', values: flow.map((row) => -row.supply_kw) }
      : { name: unit, color: colour({ unit, kind }), shape: 'bar', values };
  };
  return slotPlots(labels, CARRIERS
    .map((carrier) => ({ title: `${words(carrier)}, kW`, series: flows.filter(([row]) => row.carrier === carrier).map(series) }))
    .filter((plot) => plot.series.length));
}

/**
 * @param {SlotLevel[]} rows
 * @param {UnitColours} colour
 */
export function levelPlots(rows, colour) {
  const labels = slotLabels(rows);
  const inPercent = rows.every((row) => row.capacity_kwh !== null);
  const level = (/** @type {SlotLevel} */ row) => (inPercent ? 100 * row.level_kwh / (row.capacity_kwh || 1) : row.level_kwh);
  const stores = chunks(rows, labels.length);
  return slotPlots(labels, [{
    title: `${stores.length === 1 ? `Level of ${rows[0].unit}` : 'Level'}, ${inPercent ? '% of capacity' : 'kWh'}`,
    series: stores.map((store) => ({ name: store[0].unit, color: colour({ ...store[0], kind: 'storage' }), shape: 'level', values: store.map(level) })),
  }]);
}

/**
 * @param {PlantDay[]} rows
 * @param {string} currency
 */
export function peakPlots(rows, currency) {
  const days = calendar(rows);
  /** @type {(value: (row: PlantDay) => number | null) => (number | null)[]} */
  const byDay = (value) => days.map((day) => {
    const row = rows.find((each) => each.day === day);
    return row ? value(row) : null;
  });
  const highestSoFar = (/** @type {PlantDay} */ { day }) =>
    Math.max(...rows.filter((row) => row.day <= day).map((row) => row.highest_import_kw));
  /** @type {import('./plots.js').Plot[]} */
  const plots = [{
    title: 'Import, kW', height: 2,
    series: [
      { name: 'The day’s highest', color: COLOURS.grey, shape: 'bar', values: byDay((row) => row.highest_import_kw) },
      { name: 'The month’s peak', color: COLOURS.accent, shape: 'line', values: byDay((row) => row.month_peak_kw ?? highestSoFar(row)) },
    ],
  }];
  if (rows.some((row) => row.demand_charge > 0)) {
    plots.push({
      title: `Demand charge added, ${currency}`,
      series: [{ name: 'Demand charge', color: COLOURS.electricity, shape: 'bar', values: byDay((row) => row.demand_charge) }],
    });
  }
  return stackedPlots(days, plots);
}

/**
 * @param {ChargeStanding[]} rows
 * @param {string} currency
 */
export function demandTable(rows, currency) {
  return table(rows, [
    ['Charge', (row) => (row.charge === 'demand_charge_per_kw' ? 'All hours' : row.charge)],
    ['Since', (row) => row.period_start],
    ['Peak, kW', (row) => fixed(row.peak_kw, 1), 'number'],
    ['Billed, kW', (row) => fixed(row.billed_kw, 1), 'number'],
    [`${currency} a kW`, (row) => fixed(row.per_kw, 2), 'number'],
    [`Bill so far, ${currency}`, (row) => fixed(row.period_bill, 2), 'number'],
    [`Added this day, ${currency}`, (row) => fixed(row.added, 2), 'number'],
  ], (row) => row.charge);
}

/**
 * @template Row
 * @param {Row[]} rows
 * @param {number} size
 */
function chunks(rows, size) {
  return Array.from({ length: rows.length / size }, (_, index) => rows.slice(index * size, (index + 1) * size));
}
