import { Refusal } from './api.js';
import { element, notice, panel } from './dom.js';
import { act } from './operator.js';
import { listed, refusal } from './outcome.js';
import { preview } from './preview.js';

const METHODS = ['gd-drpr', 'gd-drpr-paper', 'fixed'];

/**
 * @param {string} site
 * @param {(...children: import('./dom.js').Child[]) => void} show
 * @param {() => Promise<void>} sent
 */
export function forecastForm(site, show, sent) {
  const file = (/** @type {string} */ name) => element('input', { id: name, name, type: 'file', required: name === 'forecast' });
  const files = { Forecast: file('forecast'), 'Grid prices, if separate': file('grid_prices'), 'Measured state, if any': file('state') };
  const options = {
    'First day': element('input', { id: 'first-day', name: 'from', type: 'date' }),
    Days: element('input', { id: 'day-count', name: 'days', type: 'number', min: '1', value: '1', placeholder: 'all' }),
    'Bidding zone': element('input', { id: 'zone', name: 'zone', size: 8 }),
    Method: element('select', { id: 'method', name: 'method' }, ...METHODS.map((name) => element('option', {}, name))),
    Start: element('select', { id: 'start', name: 'cold' }, element('option', { value: '' }, 'Warm'), element('option', { value: 'true' }, 'Cold')),
  };
  // The first button is the one that Enter presses.
  const look = element('button', { id: 'look' }, 'Look first');
  const open = element('button', { id: 'open', className: 'primary' }, 'Open the clearing');
  const row = (/** @type {Record<string, HTMLElement>} */ fields) =>
    element('div', { className: 'controls' }, ...Object.entries(fields).map(([label, field]) => element('label', {}, label, field)));
  const form = element('form', { className: 'stack', onchange: () => show() }, row(files), row(options), element('div', { className: 'controls' }, look, open));

  /** @type {(dryRun: boolean, rebill: boolean) => Promise<void>} */
  const send = async (dryRun, rebill) => {
    const body = new FormData();
    Object.values(files).forEach((input) => input.files?.[0] && body.append(input.name, input.files[0]));
    const query = Object.fromEntries(Object.values(options).filter(({ value }) => value).map(({ name, value }) => [name, value]));
    const busy = (/** @type {boolean} */ on) => { look.disabled = open.disabled = on; form.ariaBusy = String(on); };
    busy(true);
    show(notice('', dryRun ? 'Pricing…' : 'Sending…'));
    try {
      /** @type {Accepted} */
      const answer = await act('POST', ['sites', site, 'forecasts'], { ...query, dry_run: String(dryRun), rebill: String(rebill) }, body);
      show(answer.notices.length > 0 && listed('open', 'In reading it:', answer.notices), ...(answer.days ? preview(answer.days) : [taken(answer.clearings)]));
      if (!dryRun) await sent();
    } catch (error) {
      if (error instanceof Refusal && error.status === 409 && error.problems.length > 0 && !rebill) {
        show(
          listed('open', 'Nothing is sent yet. This forecast changes what is already billed:', error.problems),
          element('div', { className: 'controls' },
            element('button', { id: 'keep-bills', onclick: () => show() }, 'Keep the bills'),
            element('button', { id: 'rebill', onclick: () => send(false, true) }, 'Clear and bill anew')));
      } else {
        show(refusal(error));
      }
    }
    busy(false);
  };
  form.onsubmit = (event) => {
    event.preventDefault();
    return send(event.submitter !== open, false);
  };
  return panel('send', 'Send a forecast',
    'Days after those chosen only serve to look ahead; empty Days to clear them all. Looking first offers and stores nothing.', form);
}

/** @param {{day: string}[]} days */
function taken(days) {
  if (!days.length) return notice('', 'The columns are kept for the schedule.');
  const span = days.length > 1 ? `${days.length} days, from ${days[0].day} to ${days[days.length - 1].day}, are` : `${days[0].day} is`;
  return notice('', `${span} taken.`);
}
