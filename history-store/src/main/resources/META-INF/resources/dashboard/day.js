import { go, link, parameter, pinned, refresh, toDay } from './address.js';
import { follow, rowsOf, source } from './api.js';
import { sheetButton } from './sheet.js';
import { cards } from './card.js';
import { button, choice, date } from './controls.js';
import { attendanceTable, convergencePlots, dispatchPlots, loadPlots, pricePlots } from './day-charts.js';
import { figures, notice } from './dom.js';
import { fixed, plusDays, words } from './format.js';
import { balancePlots, levelPlots, peakPlots } from './plant-charts.js';

/** @type {import('./app.js').View} */
export async function dayView(site, controls, signal) {
  const day = pinned('day', site.last_day);
  const step = (/** @type {number} */ days) => () => toDay(Date.parse(day) ? plusDays(day, days) : site.last_day);
  controls.append(date('Day', day, toDay), button('‹', 'Previous day', step(-1)), button('›', 'Next day', step(1)));

  const url = source(['sites', site.site, 'days', day, 'clearings']);
  /** @type {DaySummary[]} */
  const clearings = await rowsOf(url);
  const [latest] = clearings;
  const inForce = clearings.find(({ clearing_id: id }) => id === latest.in_force_clearing_id);
  const chosen = parameter('clearing');
  const clearing = chosen ? clearings.find(({ sequence }) => String(sequence) === chosen) : inForce ?? latest;
  if (!clearing) {
    return [notice('', `${site.site} has no ${clearings.length ? 'such ' : ''}clearing on ${day}. Its history runs from `,
      link(site.first_day, toDay(site.first_day)), ' to ', link(site.last_day, toDay(site.last_day)), '.')];
  }
  if (latest.status === 'open') follow(url, clearings, signal, refresh);

  const round = parameter('round') ?? String(clearing.settled_round ?? Math.max(1, clearing.rounds));
  if (clearings.length > 1) {
    controls.append(choice('Clearing', String(clearing.sequence),
      clearings.map(({ sequence, method, status }) => [String(sequence), `${sequence}: ${method}, ${status}`]),
      (sequence) => ({ clearing: sequence, round: null })));
  }
  if (clearing.rounds > 0) {
    controls.append(choice('Round', round,
      Array.from({ length: clearing.rounds }, (_, index) =>
        [String(index + 1), `${index + 1}${index + 1 === clearing.settled_round ? ', settled' : ''}`]),
      (number) => ({ round: number })));
  }
  if (clearing.status === 'settled') controls.append(sheetButton(site.site, clearing));
  /** @type {PlantDay[]} */
  const month = clearing.status === 'settled' ? await rowsOf(source(['clearings', clearing.clearing_id, 'month'])) : [];
  return [
    standing(clearing, latest, inForce),
    clearing.status === 'failed' && notice('failed', `This day could not be cleared: ${clearing.failure}`),
    clearing.status === 'open' && notice('open', 'This day is still being negotiated. The page follows it.'),
    ...month.slice(-1).flatMap(plantNotices),
    summary(clearing),
    ...dayCards(site.site, clearing, round, month),
  ];
}

/**
 * Says where a clearing stands among the others of its day.
 * @param {DaySummary} clearing
 * @param {DaySummary} latest
 * @param {DaySummary | undefined} inForce
 */
function standing(clearing, latest, inForce) {
  if (clearing === inForce) {
    return clearing !== latest && notice(latest.status === 'open' ? 'open' : 'failed', 'This clearing is in force. A later one ',
      latest.status === 'open' ? 'is being negotiated. ' : `failed: ${latest.failure}. `,
      link('Show that one.', { clearing: latest.sequence, round: null }));
  }
  if (clearing === latest) return !!inForce && notice('', 'An earlier clearing is in force. ', link('Show that one.', toDay(clearing.day)));
  return notice('', 'A later clearing has replaced this one. ', link('Show that one.', toDay(clearing.day)));
}

/** @param {PlantDay} day */
function plantNotices({ opening_outdated: outdated, notice_lines: lines }) {
  return [
    outdated && notice('open', 'The day before has since been cleared to another state of the plant. Send this day again.'),
    ...lines.split('\n').filter(Boolean).map((line) => notice('', `${line.charAt(0).toUpperCase()}${line.slice(1)}.`)),
  ];
}

/** @param {DaySummary} clearing */
function summary(clearing) {
  return figures([
    [`Method ${clearing.method}`, words(clearing.status)],
    [`Profit, ${clearing.currency}`, fixed(clearing.profit, 2)],
    [`Saved as planned, ${clearing.currency}`, fixed(clearing.saved, 2)],
    ['Of which the operator’s', fixed(clearing.operator_gain, 2)],
    ['Emissions, kg', fixed(clearing.emissions_kg, 0)],
    ['First-offer MAPE', fixed(clearing.first_mape_percent, 3, '%')],
    ['Error of the response', fixed(clearing.first_response_error_percent, 1, '%')],
    ['Rounds', String(clearing.rounds)],
    ['Warm start', clearing.warm_start_from ?? 'Cold'],
  ]);
}

/**
 * @param {string} site
 * @param {DaySummary} clearing
 * @param {string} round
 * @param {PlantDay[]} month
 */
function dayCards(site, { clearing_id: id, day, currency, timezone, rounds }, round, month) {
  const card = cards(`${site}-${day}`);
  const ofRound = (/** @type {string} */ table) => source(['clearings', id, table], { round });
  const noRound = rounds ? `There is no round ${round}.` : 'No round has closed.';
  return [
    card({
      name: 'prices', title: 'Prices and incentives', caption: `Offered in round ${round}. Times are in ${timezone}.`,
      layout: 'half tall', source: ofRound('prices'), empty: noRound,
      draw: (/** @type {SlotPrice[]} */ rows) => pricePlots(rows, currency),
    }),
    card({
      name: 'loads', title: 'Load before and after', caption: `The forecast, and the load that the answers of round ${round} confirm.`,
      layout: 'half tall', source: ofRound('loads'), empty: 'There is no forecast.', draw: loadPlots,
    }),
    card({
      name: 'balance', title: 'Balance by carrier', caption: 'What gives is stacked above zero, and what takes below. The line is the settled load.',
      layout: 'taller', source: source(['clearings', id, 'balance']),
      empty: 'Only a settled day has a balance, and not one stored by version 0.1.', draw: balancePlots,
    }),
    card({
      name: 'levels', title: 'Store levels', caption: 'At the end of each slot.',
      layout: 'half', source: source(['clearings', id, 'levels']), empty: 'No store is planned on this day.', draw: levelPlots,
    }),
    card({
      name: 'peak', title: 'The month’s peak', caption: 'The highest import of each settled day of the month, up to this one.',
      layout: 'half', source: source(['clearings', id, 'month']), rows: month, empty: 'Only a settled day has a peak.',
      draw: (/** @type {PlantDay[]} */ rows) => peakPlots(rows, currency),
    }),
    card({
      name: 'dispatch', title: 'Dispatch by unit', caption: 'Each unit’s main output for the settled load.',
      layout: 'half tall', source: source(['clearings', id, 'dispatch']), empty: 'Only a settled day has a dispatch.', draw: dispatchPlots,
    }),
    card({
      name: 'rounds', title: 'Convergence by round', caption: 'The settled round is shaded. Click a round to see it.',
      layout: 'half tall', source: source(['clearings', id, 'rounds']), empty: noRound,
      draw: (/** @type {RoundSummary[]} */ rows) => convergencePlots(rows, currency, (chosen) => go({ round: chosen })),
    }),
    card({
      name: 'attendance', title: 'Who answered', caption: `In round ${round}. Without a valid answer an aggregator is held to its baseline.`,
      source: ofRound('attendance'), empty: rounds ? `No aggregator had an offer in round ${round}.` : noRound,
      draw: (/** @type {Attendance[]} */ rows) => attendanceTable(rows, currency),
    }),
  ];
}
