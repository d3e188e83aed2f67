import { go, link, toDay } from './address.js';
import { rowsOf, source } from './api.js';
import { cards } from './card.js';
import { COLOURS } from './colours.js';
import { period } from './controls.js';
import { element, figures, notice } from './dom.js';
import { calendar, distinct, fixed, plusDays, words } from './format.js';
import { stackedPlots } from './plots.js';
import { table } from './table.js';

/** @typedef {[column: 'saved' | 'first_mape_percent' | 'settled_mape_percent' | 'first_response_error_percent' | 'in_force_profit' | 'in_force_emissions_kg', name: string, color: string]} Measure */

/** @type {import('./app.js').View} */
export async function trendView(site, controls) {
  const { days, controls: dates } = period(site);
  controls.append(...dates);
  const url = source(['sites', site.site, 'days'], days);
  /** @type {DaySummary[]} */
  const rows = await rowsOf(url);
  if (!rows.length) {
    return [notice('', `${site.site} has no clearing in these days. Its history runs from ${site.first_day} to ${site.last_day}.`)];
  }
  const currency = distinct(rows.map((row) => row.currency)).join(' and ');
  const card = cards(`${site.site}-${days.from}-${days.to}`);
  const shared = { source: url, rows, empty: '' };
  return [
    summary(rows, currency),
    card({
      ...shared, name: 'planned', title: 'Saved as planned', layout: 'half',
      caption: 'Against having no market. Failed days are shaded red, open ones amber. Click a day to see it.',
      draw: () => dailyPlot(rows, { title: currency }, 'bar', [['saved', 'Saved', COLOURS.accent]]),
    }),
    card({
      name: 'saved', title: 'Planned and metered saving', layout: 'half', source: source(['sites', site.site, 'realised'], days), draw: savingPlot,
      caption: 'Against having no market. The meters show how much of each response came; the blue lines allow for their noise, 19 times in 20.',
      empty: 'No day has meter readings, or was planned again.',
    }),
    card({
      ...shared, name: 'profit', title: 'Profit', caption: 'The operator’s, on settled days.', layout: 'half',
      draw: () => dailyPlot(rows, { title: currency }, 'bar', [['in_force_profit', 'Profit', COLOURS.accent]]),
    }),
    card({
      name: 'realised', title: 'Planned and realised profit', layout: 'half', source: source(['sites', site.site, 'realised'], days), draw: realisedPlot,
      caption: 'Realised profit counts the statements in place of the awards, and what the metered load costs the plant in place of the plan.',
      empty: 'No day has meter readings, or was planned again.',
    }),
    card({
      name: 'tariff', title: 'Prices', caption: 'The settled price of every slot. Click a day to see it.', layout: 'tall',
      source: source(['sites', site.site, 'prices'], days), empty: 'No day has settled.', draw: tariffPlots,
    }),
    card({
      ...shared, name: 'emissions', title: 'Emissions', caption: 'Gross of allowances.', layout: 'half',
      draw: () => dailyPlot(rows, { title: 'kg' }, 'bar', [['in_force_emissions_kg', 'Emissions', COLOURS.faint]]),
    }),
    card({
      ...shared, name: 'mape', title: 'First-offer MAPE', layout: 'half',
      caption: 'How well the load was predicted before any answer of the day.',
      draw: () => dailyPlot(rows, { title: '%, on a logarithmic scale', scale: 'log' }, 'line',
        [['settled_mape_percent', 'Settled round', COLOURS.grey], ['first_mape_percent', 'First offer', COLOURS.accent],
          ['first_response_error_percent', 'First offer, as a share of the response', COLOURS.heat]]),
    }),
    card({ ...shared, name: 'days', title: 'Days', caption: 'The latest clearing of each, newest first. Profit and emissions are those of the clearing in force.', draw: dayTable }),
  ];
}

/**
 * @param {DaySummary[]} rows
 * @param {string} currency
 */
function summary(rows, currency) {
  const count = (/** @type {string} */ status) => String(rows.filter((row) => row.status === status).length);
  const total = (/** @type {'saved' | 'in_force_profit' | 'in_force_emissions_kg'} */ column) => rows.reduce((sum, row) => sum + (row[column] ?? 0), 0);
  const money = (/** @type {'saved' | 'in_force_profit'} */ column) => fixed(currency === rows[0].currency ? total(column) : null, 2);
  return figures([
    [`Saved as planned, ${currency}`, money('saved')],
    [`Profit, ${currency}`, money('in_force_profit')],
    ['Emissions, kg', fixed(total('in_force_emissions_kg'), 0)],
    ['Settled days', count('settled')],
    ['Failed days', count('failed')],
    ['Open days', count('open')],
  ]);
}

/**
 * @param {DaySummary[]} rows
 * @param {Omit<import('./plots.js').Plot, 'series'>} axis
 * @param {'line' | 'bar'} shape
 * @param {Measure[]} measures
 */
function dailyPlot(rows, axis, shape, measures) {
  const days = calendar(rows);
  const byDay = days.map((day) => rows.find((row) => row.day === day));
  const series = measures.map(([column, name, color]) => ({ name, color, shape, values: byDay.map((row) => row?.[column] ?? null) }));
  return stackedPlots(days, [{ ...axis, series }], {
    marks: byDay.map((row) => (row && row.status !== 'settled' ? { text: row.status, color: COLOURS[row.status] } : null)),
    onClick: (index) => go(toDay(days[index])),
  });
}

/** @typedef {[name: string, color: string, value: (row: DayProfit) => number | null]} Line */

/**
 * @param {DayProfit[]} rows
 * @param {Line[]} lines
 */
function outturnPlot(rows, lines) {
  const days = calendar(rows);
  const byDay = days.map((day) => rows.find((row) => row.day === day));
  return stackedPlots(days, [{
    title: distinct(rows.map((row) => row.currency)).join(' and '),
    series: lines.map(([name, color, value]) => ({ name, color, shape: 'line', values: byDay.map((row) => (row ? value(row) : null)) })),
  }], { onClick: (index) => go(toDay(days[index])) });
}

/** @param {DayProfit[]} rows */
function realisedPlot(rows) {
  return outturnPlot(rows, [['Planned', COLOURS.grey, (row) => row.planned_profit], ['Realised', COLOURS.accent, (row) => row.realised_profit]]);
}

/** @param {DayProfit[]} rows */
function savingPlot(rows) {
  /** @type {(sign: number) => Line[2]} */
  const edge = (sign) => ({ metered_saved: saved, metered_saved_margin: margin }) => (saved === null || margin === null ? null : saved + sign * margin);
  return outturnPlot(rows, [
    ['Planned', COLOURS.grey, (row) => row.planned_saved],
    ['Metered', COLOURS.accent, edge(0)],
    ['At least', COLOURS.cooling, edge(-1)],
    ['At most', COLOURS.cooling, edge(1)],
  ]);
}

/**
 * Days that did not settle are left out of the axis, with one empty slot in their place.
 * @param {SlotTariff[]} rows
 */
function tariffPlots(rows) {
  const slots = rows.flatMap((row, index) =>
    (index > 0 && row.day > plusDays(rows[index - 1].day, 1) ? [null, row] : [row]));
  const unit = `${distinct(rows.map((row) => row.currency)).join(' and ')}/kWh`;
  /** @type {(column: 'electricity' | 'heat' | 'cooling') => import('./plots.js').Series} */
  const series = (column) => ({ name: words(column), color: COLOURS[column], shape: 'step', values: slots.map((row) => row?.[column] ?? null) });
  return stackedPlots(slots.map((row) => (row ? `${row.day.slice(5)} ${row.local_time.slice(0, 5)}` : '…')), [
    {
      title: `Electricity, ${unit}`,
      series: [series('electricity'), { name: 'Grid', color: COLOURS.grey, shape: 'dashed', values: slots.map((row) => row?.grid_price ?? null) }],
    },
    { title: `Heat and cooling, ${unit}`, series: [series('heat'), series('cooling')] },
  ], { end: '', onClick: (index) => go(toDay((slots[index] ?? rows[rows.length - 1]).day)) });
}

/** @param {DaySummary[]} rows */
function dayTable(rows) {
  return table([...rows].reverse(), [
    ['Day', (row) => link(row.day, toDay(row.day))],
    ['Status', (row) => element('span', { className: row.status }, words(row.status), row.failure && `: ${row.failure}`,
      row.status !== 'settled' && row.in_force_clearing_id && ' (an earlier clearing is in force)')],
    ['Saved as planned', (row) => fixed(row.saved, 2), 'number'],
    ['Profit', (row) => fixed(row.in_force_profit, 2, ` ${row.currency}`), 'number'],
    ['Emissions', (row) => fixed(row.in_force_emissions_kg, 0, ' kg'), 'number'],
    ['Method', (row) => row.method],
    ['Warm start', (row) => row.warm_start_from ?? 'Cold'],
    ['Rounds', (row) => String(row.rounds), 'number'],
    ['First-offer MAPE', (row) => fixed(row.first_mape_percent, 3, '%'), 'number'],
    ['Of the response', (row) => fixed(row.first_response_error_percent, 1, '%'), 'number'],
  ], (row) => `${row.day} ${row.status} ${row.method}`);
}
