import { go, parameter, pinned, toDay } from './address.js';
import { rowsOf, source } from './api.js';
import { cards } from './card.js';
import { COLOURS } from './colours.js';
import { choice, period } from './controls.js';
import { curveChart } from './curve.js';
import { element, notice } from './dom.js';
import { calendar, clock, distinct, words } from './format.js';
import { heatmap } from './heatmap.js';
import { namesOf } from './names.js';
import { stackedPlots } from './plots.js';
import { table } from './table.js';

const HOURS = Array.from({ length: 24 }, (_, hour) => hour);

/** @type {import('./app.js').View} */
export async function aggregatorView(site, controls, signal) {
  const { days, controls: dates } = period(site);
  controls.append(...dates);
  /** @type {Enrolment[]} */
  const enrolments = await rowsOf(source(['sites', site.site, 'days', days.to, 'aggregators']));
  signal.throwIfAborted();
  if (!enrolments.length) return [notice('', `No aggregator of ${site.site} offers a programme as of ${days.to}.`)];

  const names = await namesOf();
  const ids = distinct(enrolments.map((row) => row.aggregator)).sort(new Intl.Collator('en', { numeric: true }).compare);
  const aggregator = pinned('aggregator', ids[0]);
  const programmesOf = (/** @type {string} */ id) => enrolments.filter((row) => row.aggregator === id).map((row) => row.programme);
  const programmes = programmesOf(aggregator);
  const programme = pinned('programme', programmes.find((name) => name.startsWith('shift')) ?? programmes[0] ?? 'shift_electricity');
  dates[0].before(
    choice('Aggregator', aggregator, ids.map((id) => [id, names.aggregator(site.site, id)]),
      (id) => ({ aggregator: id, programme: programmesOf(id).includes(programme) ? programme : null })),
    choice('Programme', programme, programmes.map((name) => [name, words(name)]), (name) => ({ programme: name, hour: null })));

  const path = ['sites', site.site, 'aggregators', aggregator];
  const card = cards(`${site.site}-${aggregator}`);
  const url = source([...path, 'thresholds'], { programme, ...days });
  /** @type {HourThresholds[]} */
  const thresholds = await rowsOf(url);
  signal.throwIfAborted();
  return [
    ...(thresholds.length
      ? thresholdCards(thresholds, url, path, programme, controls)
      : [notice('', `${aggregator} has no thresholds for ${words(programme).toLowerCase()} in these days.`)]),
    card({
      name: 'bills', title: 'Bills', caption: 'What it pays, and what its baseline costs at the reference tariff. Days with no valid answer are shaded.',
      layout: thresholds.length ? 'half' : '', source: source([...path, 'bills'], days), empty: 'No day has settled with it.', draw: billPlot,
    }),
    card({
      name: 'rejections', title: 'Refused responses', caption: 'The most recent, at any site and on any day. Those with the same fault share a row.',
      source: source(['aggregators', aggregator, 'rejections']), empty: 'None was refused.', draw: rejectionTable,
    }),
  ];
}

/**
 * Thresholds of different methods are of different stimuli, so the cards show one method at a time.
 * @param {HourThresholds[]} all
 * @param {URL} url
 * @param {string[]} path
 * @param {string} programme
 * @param {HTMLElement} controls
 */
function thresholdCards(all, url, path, programme, controls) {
  const methods = distinct(all.map((row) => row.method));
  const method = methods.find((name) => name === parameter('method')) ?? all[all.length - 1].method;
  const rows = all.filter((row) => row.method === method);
  const { day } = rows.find((row) => row.day === parameter('day')) ?? rows[rows.length - 1];
  const hour = parameter('hour') ?? String(mostObservedHour(rows));
  if (methods.length > 1) controls.append(choice('Method', method, methods.map((name) => [name, name]), (name) => ({ method: name })));
  controls.append(
    choice('Curve day', day, distinct(rows.map((row) => row.day)).reverse().map((name) => [name, name]), (name) => ({ ...toDay(name), view: 'aggregator' })),
    choice('Curve hour', hour, HOURS.map((each) => [String(each), clock(each)]), (chosen) => ({ hour: chosen })));

  const card = cards(`${path[1]}-${path[3]}-${programme}`);
  const stimulus = stimulusOf(method, programme);
  const shared = { source: url, rows, empty: '', layout: 'half' };
  const map = (/** @type {'dead_zone' | 'saturation'} */ column) => () =>
    heatmap(rows, column, { day, hour: Number(hour) }, (cell) => go({ ...toDay(cell.day), view: 'aggregator', hour: cell.hour }));
  return [
    card({ ...shared, name: 'dead-zone', title: 'Dead zone', caption: `No response below this. ${stimulus}, per kWh.`, draw: map('dead_zone') }),
    card({ ...shared, name: 'saturation', title: 'Saturation', caption: 'Full response above this. Click a cell to see its curve.', draw: map('saturation') }),
    card({
      name: 'curve', title: `Response curve on ${day} at ${clock(Number(hour))}`, layout: 'half',
      caption: 'As the day ended, with that hour’s answers. Earlier days had baselines of their own.',
      source: source([...path, 'curve'], { programme, day, hour }), empty: 'No offer was made for this hour.',
      draw: (/** @type {CurvePoint[]} */ points) => curveChart(points, day, stimulus, !programme.startsWith('curtail')),
    }),
  ];
}

/** @param {HourThresholds[]} rows */
function mostObservedHour(rows) {
  const counts = HOURS.map((hour) => rows.filter((row) => row.hour === hour && row.evidence === 'observed').length);
  return counts.lastIndexOf(Math.max(...counts));
}

/**
 * @param {string} method
 * @param {string} programme
 */
function stimulusOf(method, programme) {
  /** @type {Record<string, string>} */
  const names = method === 'gd-drpr'
    ? { shift: 'Price less the day’s pivot', substitute: 'Price less that of the electricity needed', curtail: 'Price plus incentive' }
    : { shift: 'Price less the historical price', substitute: 'Price less the electricity price', curtail: 'Incentive' };
  return names[programme.split('_')[0]];
}

/** @param {DayBill[]} rows */
function billPlot(rows) {
  const days = calendar(rows);
  const byDay = days.map((day) => rows.find((row) => row.day === day));
  return stackedPlots(days, [{
    title: distinct(rows.map((row) => row.currency)).join(' and '),
    series: [
      { name: 'Bill', color: COLOURS.accent, shape: 'line', values: byDay.map((row) => row?.bill ?? null) },
      { name: 'At the reference tariff', color: COLOURS.grey, shape: 'line', values: byDay.map((row) => row?.reference_bill ?? null) },
    ],
  }], {
    marks: byDay.map((row) => (row && !row.answered && !row.passive ? { text: 'no valid answer', color: COLOURS.failed } : null)),
    onClick: (index) => go(toDay(days[index])),
  });
}

/** @param {Rejection[]} rows */
function rejectionTable(rows) {
  const fault = (/** @type {Rejection} */ row) => `${row.field} ${row.reason.replace(/"[^"]*"|'[^']*'|-?\d[\d.]*(e[-+]?\d+)?/gi, '')}`;
  const groups = distinct(rows.map(fault)).map((name) => rows.filter((row) => fault(row) === name));
  return table(groups, [
    ['Last sent, UTC', ([last]) => last.sent_at.slice(0, 16).replace('T', ' ')],
    ['Times', (group) => String(group.length), 'number'],
    ['Reason', ([last]) => element('div', {}, last.reason,
      !!last.excerpt && element('details', {}, element('summary', {}, 'How the message began'), element('code', {}, last.excerpt)))],
  ], ([last]) => last.reason);
}
