import { link, parameter } from '../dashboard/address.js';
import { CARRIERS } from '../dashboard/chart.js';
import { COLOURS } from '../dashboard/colours.js';
import { button, date } from '../dashboard/controls.js';
import { element, figures, notice, panel } from '../dashboard/dom.js';
import { brief, fixed, plusDays, rounded, slotLabels, words } from '../dashboard/format.js';
import { slotPlots } from '../dashboard/plots.js';
import { table } from '../dashboard/table.js';
import { ifAny, own, slotsOf } from './account.js';
import { statementCard } from './statement.js';

/**
 * @param {Account} account
 * @param {string} name the day's
 * @param {HTMLElement} controls
 * @returns {Promise<import('../dashboard/dom.js').Child[]>}
 */
export async function dayView(account, name, controls) {
  const to = (/** @type {string} */ day) => ({ day, version: null });
  controls.append(date('Day', name, to),
    button('‹', 'Previous day', () => to(plusDays(name, -1))), button('›', 'Next day', () => to(plusDays(name, 1))));
  const version = parameter('version');
  /** @type {[TenantDay | null, TenantStatement | null]} */
  const [day, statement] = await Promise.all([
    ifAny(own(account, ['days', name])), ifAny(own(account, ['days', name, 'statement'], version ? { version } : {}))]);
  const stated = statement && statementCard(account, statement);
  if (!day) {
    const last = account.last_day;
    return [notice('', `${name} has no prices${last === null || name > last ? ' yet' : ''}.`,
      ...(last === null ? [] : [' The latest are those of ', link(last, to(last)), '.'])), stated];
  }

  const labels = slotLabels(slotsOf(day.slots));
  const used = CARRIERS.filter((carrier) => day.baseline_kw?.[carrier].some(Boolean) || day.metered_kw[carrier].some(Boolean));
  const carriers = used.length ? used : CARRIERS;
  const slot = Math.floor((Date.parse(account.time) - Date.parse(day.slots[0])) / (60_000 * day.slot_minutes));
  const now = slot >= 0 && slot < labels.length ? slot : undefined;
  const layout = (/** @type {HTMLElement} */ card) => Object.assign(card, { className: `card half ${['', '', 'tall', 'taller'][carriers.length]}` });
  return [
    stated,
    bestHours(day, carriers, labels, now),
    layout(prices(day, carriers, labels, now)),
    layout(loads(day, carriers, labels, now)),
    award(day),
  ];
}

/** @typedef {(day: TenantDay, carriers: string[], labels: string[], now: number | undefined) => HTMLElement} Part */

/** @type {Part} */
function bestHours(day, carriers, labels, now) {
  /** @type {(kind: string, title: string, stretches: Stretch[]) => HTMLElement} */
  const line = (kind, title, stretches) => element('p', {}, element('strong', { className: kind }, `${title} `),
    stretches.map((each) => `${labels[each.from_slot]}–${labels[each.until_slot] ?? '24:00'} (${brief(each.price)})`).join(', '));
  return panel('best-hours', 'When to use energy', `Prices are in ${day.currency} for each kWh, and times are the site's.`,
    element('div', { className: 'advice' }, ...carriers.map((carrier) => {
      const hours = day.best_hours[carrier];
      return element('div', {},
        element('h3', {}, words(carrier), now !== undefined && element('span', {}, `now ${brief(day.prices[carrier][now])}`)),
        ...(hours
          ? [line('well', 'Best', hours.cheapest), line('failed', 'Avoid', hours.dearest)]
          : [element('p', {}, `About ${brief(day.prices[carrier][0])} all day.`)]));
    })));
}

/** @type {Part} */
function prices(day, carriers, labels, now) {
  const caption = day.scheme === 'two_part'
    ? 'Your baseline costs the reference tariff. Each kWh more costs the price, and each kWh less saves it.'
    : 'Each kWh costs the price. The reference tariff is what it would cost with no market.';
  return panel('prices', 'Prices', caption, slotPlots(labels, carriers.map((carrier) => ({
    title: `${words(carrier)}, ${day.currency}/kWh`,
    series: [
      series('Price', day.prices[carrier], COLOURS.accent, 'step'),
      series('Reference', day.reference?.[carrier], COLOURS.faint, 'dashed'),
      series('Incentive', day.incentives[carrier].some(Boolean) ? day.incentives[carrier] : undefined, COLOURS.wind, 'step'),
    ].flat(),
  })), now));
}

/** @type {Part} */
function loads(day, carriers, labels, now) {
  const read = carriers.some((carrier) => day.metered_kw[carrier].some((kw) => kw !== null));
  return panel('load', 'Your load', read ? 'A gap is a time that is not read yet, or whose reading is being checked.' : 'No meter has been read for this day yet.',
    slotPlots(labels, carriers.map((carrier) => ({
      title: `${words(carrier)}, kW`,
      series: [
        series('Metered', read ? day.metered_kw[carrier] : undefined, COLOURS.cooling, 'bar'),
        series('Baseline', day.baseline_kw?.[carrier], COLOURS.faint, 'dashed'),
        series('Awarded', day.award?.load_kw[carrier], COLOURS.electricity, 'step'),
      ].flat(),
    })), now));
}

/**
 * None where there are no values.
 * @param {string} name
 * @param {(number | null)[] | undefined} values
 * @param {string} color
 * @param {import('../dashboard/plots.js').Series['shape']} shape
 */
function series(name, values, color, shape) {
  return values ? [{ name, values, color, shape }] : [];
}

/** @param {TenantDay} day */
function award({ award: won, baseline_kw: baseline, currency, slot_minutes: minutes }) {
  if (!won) {
    return panel('award', 'Your award', baseline ? 'You take the prices, and are held to nothing.' : 'This day was not negotiated with you, so you are held to nothing. If you are a tenant on it, you pay the reference tariff.');
  }
  const kwh = (/** @type {number[]} */ kw, /** @type {number} */ sign) => kw.reduce((sum, each) => sum + Math.max(0, sign * each), 0) * minutes / 60;
  const promises = Object.entries(won.response_kw).filter(([, kw]) => kw.some(Boolean));
  return panel('award', 'Your award',
    won.answered ? `The day settled on round ${won.round}. You are held to your answer in it.` : `No valid answer of yours came in round ${won.round}, so you are held to your baseline.`,
    figures([
      [`Your awarded load costs, ${currency}`, rounded(won.bill, currency)],
      [`Your baseline at the reference tariff, ${currency}`, rounded(won.reference_bill, currency)],
    ]),
    promises.length > 0 && table(promises, [
      ['Programme', ([programme]) => words(programme)],
      ['kWh less', ([, kw]) => fixed(kwh(kw, 1), 1), 'number'],
      ['kWh more', ([, kw]) => fixed(kwh(kw, -1), 1), 'number'],
    ], ([programme]) => programme));
}
