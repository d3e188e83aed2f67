import { call, route } from './api.js';
import { element, notice, panel } from './dom.js';
import { fixed, plusDays } from './format.js';
import { act, outcomes } from './operator.js';
import { listed } from './outcome.js';

/** @typedef {import('./dom.js').Child} Child */

const LISTED = 50;

/**
 * Takes readings and grid prices, shows what a day's statement waits for, accepts what is held, and closes a month.
 * @param {string} site
 * @param {string} today
 * @param {() => void} done
 */
export function billing(site, today, done) {
  const { box, attempt, form } = outcomes('billing-outcome', done);

  /** @type {(id: string, label: string, step: () => Promise<Child[]>) => HTMLElement} */
  const button = (id, label, step) => element('div', { className: 'controls' }, element('button', { id, onclick: () => attempt(step) }, label));

  /** @type {(status: StatementStatus, heldAtTheSite?: boolean) => Child[]} */
  const standing = ({ day, version, missing, held, estimated, notices }, heldAtTheSite = false) => [
    notice('', version === null ? `${day} has no statement yet.` : `${day} has version ${version} of its statement.`),
    some('Missing:', missing),
    some('Estimated:', estimated),
    some('Billed as it is:', notices),
    (held.length > 0 || heldAtTheSite) && button('accept', `The held readings are true${held.length ? ` (${held.length})` : ''}`,
      async () => [notice('', `The held readings of ${day} are accepted.`), ...standing(await act('POST', ['sites', site, 'days', day, 'meters', 'accept']))]),
  ];

  /** @type {(day: string, heldAtTheSite?: boolean) => Promise<Child[]>} */
  const look = async (day, heldAtTheSite) => standing(await call('GET', route(['sites', site, 'days', day, 'statement'])), heldAtTheSite);

  /**
   * @template Answer
   * @param {string} label
   * @param {string} part the form's, and with a dash for its underscore the route
   * @param {(answer: Answer) => Child[]} tell
   */
  function upload(label, part, tell) {
    const name = part.replace('_', '-');
    const input = element('input', { id: `${name}-file`, type: 'file', required: true });
    return form({ [label]: input }, [element('button', { id: `${name}-go` }, 'Send')], async () => {
      const body = new FormData();
      body.append(part, input.files?.[0] ?? '');
      const answer = tell(await act('POST', ['sites', site, name], {}, body));
      input.value = '';
      return answer;
    });
  }

  const day = element('input', { id: 'billing-day', type: 'date', required: true, value: plusDays(today, -1) });
  const month = element('input', { id: 'billing-month', required: true, placeholder: 'YYYY-MM', pattern: '\\d{4}-\\d\\d', size: 8 });
  const forms = [
    upload('Meter readings', 'meters', (/** @type {TakenReadings} */ { days, statement, notices }) =>
      [taken('Readings', days.map((each) => each.day)), some('In reading it:', notices), ...(statement ? standing(statement) : [])]),
    upload('Grid prices', 'grid_prices', (/** @type {TakenPrices} */ { days, notices }) => [taken('Prices', days), some('In reading it:', notices)]),
    form({ Day: day }, [element('button', { id: 'billing-day-go' }, 'Show its meters')], () => look(day.value)),
    form({ Month: month }, [element('button', { id: 'billing-month-go' }, 'Close it')], async () => {
      const { value } = month;
      /** @type {{ amounts: Record<string, number>, notices: string[] }} */
      const { amounts, notices } = await act('POST', ['sites', site, 'months', value, 'close'], { dry_run: 'true' });
      return [
        some(`Closing fixes the amounts of ${value} for good. Its own days come to:`, Object.entries(amounts).map(([id, amount]) => `${id}: ${fixed(amount, 2)}`)),
        some('Before you close it:', notices),
        button('close-month', `Close ${value} for good`, async () => {
          await act('POST', ['sites', site, 'months', value, 'close']);
          return [notice('', `${value} is closed.`)];
        }),
      ];
    }),
  ];
  return {
    panel: panel('billing', 'Meters and months', 'A reading that fails a check is held until it is corrected or accepted.',
      element('div', { className: 'stack' }, element('div', { className: 'pair' }, ...forms), box)),
    /** @param {AttentionItem} item */
    remedy: (item) => ['held_readings', 'unbilled_days', 'stale_meter'].includes(item.kind) && element('button', {
      onclick: () => attempt(async () => [item.kind === 'held_readings' && some('Held:', [item.text]), ...await look(item.day, item.kind === 'held_readings')]),
    }, 'Show'),
  };
}

/**
 * @param {string} what
 * @param {string[]} days
 */
function taken(what, days) {
  return days.length > 0 && notice('', `${what} of ${days[0]}${days.length > 1 ? ` to ${days[days.length - 1]}` : ''} are taken.`);
}

/**
 * @param {string} heading
 * @param {string[]} lines
 */
function some(heading, lines) {
  return lines.length > 0 && listed('open', heading, lines.length > LISTED ? [...lines.slice(0, LISTED), `and ${lines.length - LISTED} more`] : lines);
}
