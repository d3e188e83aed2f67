import { link, toDay } from './address.js';
import { call, route, rowsOf, source } from './api.js';
import { unitColours } from './colours.js';
import { dispatchPlots, measuredPlots } from './day-charts.js';
import { element, figures, notice, panel, present } from './dom.js';
import { fixed, planName } from './format.js';
import { demandTable } from './plant-charts.js';
import { sheetButton } from './sheet.js';
import { outageList, statusStrip } from './status.js';
import { table } from './table.js';

const POLL_MILLIS = 3000;
const PATIENCE_MILLIS = 20_000;

/**
 * A wall display. It asks again for ever, and says so when what it shows is no longer fresh.
 * @param {string} site
 * @param {HTMLElement} controls
 * @param {AbortSignal} signal
 */
export async function nowView(site, controls, signal) {
  const clock = element('time', { id: 'clock' });
  const trouble = element('div', { className: 'stack' });
  const body = element('div', { id: 'now', className: 'board' });
  let shown = '';
  controls.append(clock);

  async function update() {
    try {
      const { status, today } = await Promise.race([read(site), timeout()]);
      const slot = today ? presentSlot(today.measured, status.time) : 0;
      const facts = JSON.stringify([status.attention, status.outages, slot, { ...today, points: [today?.points?.now, today?.points?.next] }]);
      if (facts !== shown) body.replaceChildren(...present([statusStrip(status), ...(today ? board(status, today, slot) : [outagePanel(status)])]));
      shown = facts;
      clock.textContent = status.time.slice(0, 16).replace('T', ' ');
      trouble.replaceChildren();
      body.classList.remove('stale');
    } catch (error) {
      trouble.replaceChildren(notice('failed', shown ? `This is as of ${clock.textContent}, and is not fresh. ` : '',
        /** @type {Error} */ (error).message, ' The page keeps trying.'));
      body.classList.add('stale');
    }
    setTimeout(() => signal.aborted || update(), POLL_MILLIS);
  }

  await update();
  return [trouble, body];
}

/** @returns {Promise<never>} */
function timeout() {
  return new Promise((_, reject) => setTimeout(() => reject(new Error('The market does not answer.')), PATIENCE_MILLIS));
}

/** @param {string} site */
async function read(site) {
  /** @type {SiteStatus} */
  const status = await call('GET', route(['sites', site, 'status']));
  const day = status.time.slice(0, 10);
  /** @type {DaySummary[]} */
  const clearings = await rowsOf(source(['sites', site, 'days', day, 'clearings']));
  const clearing = clearings.find((each) => each.clearing_id === each.in_force_clearing_id);
  return { status, today: clearing && await readDay(site, clearing) };
}

/**
 * @param {string} site
 * @param {DaySummary} clearing
 */
async function readDay(site, clearing) {
  const ofClearing = (/** @type {string} */ name, query = {}) => source(['clearings', clearing.clearing_id, name], query);
  /** @type {Plan[]} */
  const [plan] = await rowsOf(ofClearing('plans'));
  /** @type {[SlotReading[], SlotOutput[], PlantDay[], ChargeStanding[], MonthSaving[], SetPoints | null]} */
  const [measured, dispatch, month, demand, [saving], points] = await Promise.all([
    rowsOf(ofClearing('measured')),
    rowsOf(ofClearing('dispatch', { version: plan.version })),
    rowsOf(ofClearing('month')),
    rowsOf(ofClearing('demand', { version: plan.version })),
    rowsOf(source(['sites', site, 'months', clearing.day.slice(0, 7), 'saving'])),
    call('GET', route(['sites', site, 'setpoints'])).catch(() => null),
  ]);
  return { clearing, plan, measured, dispatch, month, demand, saving, points };
}

/**
 * @param {SlotReading[]} rows
 * @param {string} time
 */
function presentSlot(rows, time) {
  return Math.max(0, ...rows.filter((row) => Date.parse(row.slot_start) <= Date.parse(time)).map((row) => row.slot));
}

/**
 * @param {SiteStatus} status
 * @param {Awaited<ReturnType<typeof readDay>>} today
 * @param {number} slot
 */
function board(status, { clearing, plan, measured, dispatch, month, demand, saving, points }, slot) {
  const { currency, day } = clearing;
  /** @type {(id: string, title: string, caption: string, ...children: import('./dom.js').Child[]) => HTMLElement} */
  const half = (id, title, caption, ...children) => Object.assign(panel(id, title, caption, ...children), { className: 'card half taller' });
  const setPoints = half('setpoints', 'Set points', points ? `Plan ${points.now.version}. A store’s is its discharge less its charge.` : '',
    points ? setPointTable(points) : element('p', { className: 'message failed' }, 'There are none.'));
  setPoints.firstElementChild?.append(sheetButton(status.site, clearing));
  return [
    figures([
      [`Saved this month as planned, ${currency}`, fixed(saving.planned_saved, 2)],
      [`By the meters of ${saving.metered_days} of ${saving.days} days, ${currency}`,
        fixed(saving.metered_saved, 2, saving.metered_saved_margin ? ` ± ${fixed(saving.metered_saved_margin, 0)}` : '')],
      ['The month’s peak, with today’s plan, kW', fixed(Math.max(...month.map((row) => row.month_peak_kw ?? row.highest_import_kw)), 0)],
      [`Plant cost today, ${currency}`, fixed(plan.plant_cost, 2)],
    ]),
    measured.length > 0 && half('measured', 'Forecast and measured', 'The forecast is dashed, and includes the responses. The upright line is the present slot.',
      measuredPlots(measured, slot)),
    half('dispatch', 'The plant', `${planName(plan)}.`, dispatchPlots(dispatch, unitColours(dispatch), slot)),
    setPoints,
    Object.assign(outagePanel(status), { className: 'card half' }),
    demand.length > 0 && panel('demand', 'Demand charges', 'With today’s plan.', demandTable(demand, currency)),
    element('p', {}, link('The whole day, with its prices and rounds', toDay(day))),
  ];
}

/** @param {SiteStatus} status */
function outagePanel(status) {
  return panel('outages', 'Trips and outages', 'Those that have not ended.', outageList(status));
}

/** @param {SetPoints} points */
function setPointTable({ now, next }) {
  /** @typedef {[name: string, cell: (slot: SetPointSlot) => string]} Row */
  /** @type {Row[]} */
  const rows = [
    ...Object.keys(now.kw).map((unit) => /** @type {Row} */ ([unit, (slot) => (slot.on[unit] === false ? 'Off' : fixed(slot.kw[unit], 1))])),
    ['Import less export', (slot) => fixed(slot.grid_kw, 1)],
  ];
  return table(rows, [
    ['Unit', ([name]) => name],
    [`From ${now.start.slice(11, 16)}, kW`, ([, cell]) => cell(now), 'number'],
    [`From ${now.end.slice(11, 16)}, kW`, ([, cell]) => (next ? cell(next) : '–'), 'number'],
  ], ([name]) => name, rows.length);
}
