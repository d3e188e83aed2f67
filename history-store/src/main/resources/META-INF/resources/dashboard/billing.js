import { call, route } from './api.js';
import { element, notice, panel, present } from './dom.js';
import { listed, refusal } from './outcome.js';

const LISTED = 50;

/**
 * Shows what a day's statement waits for, accepts what is held, and closes a month.
 * @param {string} site
 * @param {string} token
 */
export function billing(site, token) {
  const outcome = element('div', { id: 'billing-outcome', className: 'stack', ariaLive: 'polite' });
  const show = (/** @type {import('./dom.js').Child[]} */ ...children) => outcome.replaceChildren(...present(children));

  /** @param {() => Promise<import('./dom.js').Child[]>} step */
  const attempt = async (step) => {
    show(notice('', 'Working…'));
    try {
      show(...await step());
    } catch (error) {
      show(refusal(error));
    }
  };

  /** @type {(id: string, label: string, step: () => Promise<import('./dom.js').Child[]>) => HTMLElement} */
  const button = (id, label, step) => element('div', { className: 'controls' }, element('button', { id, onclick: () => attempt(step) }, label));

  /** @type {(status: StatementStatus) => import('./dom.js').Child[]} */
  const standing = ({ day, version, missing, held, estimated, notices }) => [
    notice('', version === null ? `${day} has no statement yet.` : `${day} has version ${version} of its statement.`),
    some('Missing:', missing),
    some('Estimated:', estimated),
    some('Billed as it is:', notices),
    held.length > 0 && button('accept', `The held readings are true (${held.length})`,
      async () => standing(await call('POST', route(['sites', site, 'days', day, 'meters', 'accept']), { token }))),
  ];

  /** @type {(label: string, input: HTMLInputElement, action: string, step: (value: string) => Promise<import('./dom.js').Child[]>) => HTMLElement} */
  const form = (label, input, action, step) => element('form', {
    className: 'controls',
    onsubmit: (event) => { event.preventDefault(); return attempt(() => step(input.value)); },
  }, element('label', {}, label, input), element('button', { id: `${input.id}-go` }, action));

  const days = form('Day', element('input', { id: 'billing-day', type: 'date', required: true }), 'Show its meters',
    async (day) => standing(await call('GET', route(['sites', site, 'days', day, 'statement']), { token })));
  const months = form('Month', element('input', { id: 'billing-month', required: true, placeholder: 'YYYY-MM', pattern: '\\d{4}-\\d\\d', size: 8 }), 'Close it',
    async (month) => [
      notice('open', `Closing fixes the amounts of ${month} for good.`),
      button('close-month', `Close ${month} for good`, async () => {
        await call('POST', route(['sites', site, 'months', month, 'close']), { token });
        return [notice('', `${month} is closed.`)];
      }),
    ]);
  return panel('billing', 'Meters and months', 'A reading that fails a check is held until it is corrected or accepted.',
    element('div', { className: 'stack' }, days, months, outcome));
}

/**
 * @param {string} heading
 * @param {string[]} lines
 */
function some(heading, lines) {
  return lines.length > 0 && listed('open', heading, lines.length > LISTED ? [...lines.slice(0, LISTED), `and ${lines.length - LISTED} more`] : lines);
}
