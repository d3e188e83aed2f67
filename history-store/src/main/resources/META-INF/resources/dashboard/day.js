import { go, link, parameter, pinned, refresh, toDay } from './address.js';
import { follow, rowsOf, source } from './api.js';
import { sheetButton } from './sheet.js';
import { cards } from './card.js';
import { unitColours } from './colours.js';
import { button, choice, date } from './controls.js';
import { attendanceTable, convergencePlots, deliveryPlots, dispatchPlots, loadPlots, measuredPlots, pricePlots } from './day-charts.js';
import { element, figures, notice } from './dom.js';
import { fixed, planName, plusDays, sentence, words } from './format.js';
import { balancePlots, demandTable, levelPlots, peakPlots } from './plant-charts.js';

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
      clearings.map((each) => [String(each.sequence), `${each.sequence}: ${each.method}, ${each.status === 'settled' && each !== inForce ? 'superseded' : each.status}`]),
      (sequence) => ({ clearing: sequence, round: null, plan: null })));
  }
  if (clearing.rounds > 0) {
    controls.append(choice('Round', round,
      Array.from({ length: clearing.rounds }, (_, index) =>
        [String(index + 1), `${index + 1}${index + 1 === clearing.settled_round ? ', settled' : ''}`]),
      (number) => ({ round: number })));
  }
  const plant = clearing.status === 'settled' ? await readPlant(clearing) : null;
  if (plant && plant.plans.length > 1) {
    controls.append(choice('Plan', parameter('plan') ?? '', [['', 'The last'], ...plant.plans.map(planOption)], (plan) => ({ plan: plan || null })));
  }
  if (plant) controls.append(sheetButton(site.site, clearing));
  const content = [summary(clearing, plant?.plan), ...dayCards(site.site, clearing, round, plant)];
  if (plant && clearing !== inForce) content.forEach((part) => part.classList.add('stale'));
  return [
    standing(clearing, latest, inForce),
    clearing.status === 'failed' && notice('failed', `This day could not be cleared: ${clearing.failure}`),
    clearing.status === 'open' && notice('open', 'This day is still being negotiated. The page follows it.'),
    !!plant && plant.plan !== plant.plans[0] && notice('open', `Plan ${plant.plans[0].version} has replaced this one. `, link('Show that one.', { plan: null })),
    ...(plant?.month.slice(-1).flatMap((row) => plantNotices(row, plant.plans[0].version)) ?? []),
    element('p', { id: 'basis' }, [
      `${words(clearing.status)}, by ${clearing.method}`, clearing.warm_start_from ? `Warm start from ${clearing.warm_start_from}` : 'Cold start', plant && planName(plant.plan),
    ].filter(Boolean).join(' · ')),
    ...content,
  ];
}

/**
 * @param {Plan} plan
 * @returns {[string, string]}
 */
function planOption(plan) {
  return [String(plan.version), planName(plan)];
}

/** @param {DaySummary} clearing one that has settled */
async function readPlant({ clearing_id: id }) {
  /** @type {[Plan[], PlantDay[]]} */
  const [plans, month] = await Promise.all([rowsOf(source(['clearings', id, 'plans'])), rowsOf(source(['clearings', id, 'month']))]);
  const plan = plans.find(({ version }) => String(version) === parameter('plan')) ?? plans[0];
  const ofPlan = (/** @type {string} */ table) => rowsOf(source(['clearings', id, table], { version: plan.version }));
  /** @type {[SlotOutput[], ChargeStanding[]]} */
  const [dispatch, demand] = await Promise.all([ofPlan('dispatch'), ofPlan('demand')]);
  return { plans, plan, month, dispatch, demand };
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
  return notice('open', 'Superseded. A later clearing has replaced this one. ', link('Show that one.', toDay(clearing.day)));
}

/**
 * @param {PlantDay} day
 * @param {number} version that of its last plan
 */
function plantNotices({ opening_outdated: outdated, notice_lines: lines, unserved_kwh: unserved }, version) {
  return [
    outdated && notice('open', 'The day before has since been cleared to another state of the plant. Send this day again.'),
    version > 0 && unserved >= 0.05 && notice('failed', `Plan ${version} leaves ${fixed(unserved, 1)} kWh unserved.`),
    ...lines.split('\n').filter(Boolean).map((line) => notice('', sentence(version > 0 ? `when the day was cleared: ${line}` : line))),
  ];
}

/**
 * @param {DaySummary} clearing
 * @param {Plan} [plan]
 */
function summary(clearing, plan) {
  return figures([
    [`Saved as planned, ${clearing.currency}`, fixed(clearing.saved, 2)],
    ['Of which the operator’s', fixed(clearing.operator_gain, 2)],
    [`Profit as cleared, ${clearing.currency}`, fixed(clearing.profit, 2)],
    [`Plant cost, ${clearing.currency}`, fixed(plan?.plant_cost, 2)],
    ['Imported, kWh', fixed(plan?.import_kwh, 0)],
    ['Emissions as cleared, kg', fixed(clearing.emissions_kg, 0)],
    ['Gas burnt, kWh', fixed(plan?.fuel_kwh, 0)],
    ['First-offer MAPE', fixed(clearing.first_mape_percent, 3, '%')],
    ['Error of the response', fixed(clearing.first_response_error_percent, 1, '%')],
    ['Rounds', String(clearing.rounds)],
  ]);
}

/**
 * @param {string} site
 * @param {DaySummary} clearing
 * @param {string} round
 * @param {Awaited<ReturnType<typeof readPlant>> | null} plant
 */
function dayCards(site, { clearing_id: id, day, currency, timezone, rounds }, round, plant) {
  const card = cards(`${site}-${day}`);
  const ofRound = (/** @type {string} */ table) => source(['clearings', id, table], { round });
  const ofPlan = (/** @type {string} */ table) => source(['clearings', id, table], plant ? { version: plant.plan.version } : {});
  const by = plant ? `${planName(plant.plan)}. ` : '';
  const colour = unitColours(plant?.dispatch ?? []);
  const noRound = rounds ? `There is no round ${round}.` : 'No round has closed.';
  return [
    card({
      name: 'prices', title: 'Prices and incentives', caption: `${rounds ? `Offered in round ${round}. ` : ''}Times are in ${timezone}.`,
      layout: 'half tall', source: ofRound('prices'), empty: noRound,
      draw: (/** @type {SlotPrice[]} */ rows) => pricePlots(rows, currency),
    }),
    card({
      name: 'loads', title: 'Load before and after', caption: `The forecast, and the load that the answers of round ${round} confirm.`,
      layout: 'half tall', source: ofRound('loads'), empty: 'There is no forecast.', draw: loadPlots,
    }),
    card({
      name: 'measured', title: 'Forecast and measured', caption: 'The site’s own meters. The forecast is dashed, and includes the responses.',
      layout: 'half taller', source: source(['clearings', id, 'measured']), empty: 'Only a settled day has this.',
      draw: (/** @type {SlotReading[]} */ rows) => (rows.some((row) => row.measured_kw !== null) ? measuredPlots(rows)
        : element('p', { className: 'message' }, 'The site’s own meters have no reading of this day.')),
    }),
    card({
      name: 'delivery', title: 'Awarded and metered', caption: 'The sum of the aggregators’ meters, by the day’s latest statement.',
      layout: 'half taller', source: source(['sites', site, 'days', day, 'delivery']), empty: 'The day has no statement yet.', draw: deliveryPlots,
    }),
    card({
      name: 'balance', title: 'Balance by carrier', caption: `${by}What gives is stacked above zero, and what takes below. The line is the load that is planned for.`,
      layout: 'taller', source: ofPlan('balance'),
      empty: 'Only a settled day has a balance, and not one stored by version 0.1.', draw: (/** @type {SlotSupply[]} */ rows) => balancePlots(rows, colour),
    }),
    card({
      name: 'levels', title: 'Store levels', caption: `${by}At the end of each slot.`,
      layout: 'half', source: ofPlan('levels'), empty: plant ? 'No store is planned on this day.' : 'Only a settled day has levels.',
      draw: (/** @type {SlotLevel[]} */ rows) => levelPlots(rows, colour),
    }),
    card({
      name: 'peak', title: 'The month’s peak', caption: 'The highest import of each settled day of the month up to this one, by its last plan. Slots that a schedule has run count with their measured loads, and so may differ from the set points.',
      layout: 'half', source: source(['clearings', id, 'month']), rows: plant?.month ?? [], empty: 'Only a settled day has a peak.',
      draw: (/** @type {PlantDay[]} */ rows) => peakPlots(rows, currency),
    }),
    ...(plant?.demand.length ? [card({
      name: 'demand', title: 'Demand charges', caption: `${by}More is billed than the peak where a ratchet holds it up.`,
      source: ofPlan('demand'), rows: plant.demand, empty: '', draw: (/** @type {ChargeStanding[]} */ rows) => demandTable(rows, currency),
    })] : []),
    card({
      name: 'dispatch', title: 'Dispatch by unit', caption: `${by}Each unit’s main output.`,
      layout: 'half tall', source: ofPlan('dispatch'), rows: plant?.dispatch ?? [], empty: 'Only a settled day has a dispatch.',
      draw: (/** @type {SlotOutput[]} */ rows) => dispatchPlots(rows, colour),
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
