import { cleared, parameter, pinned } from './address.js';
import { call, Refusal, route } from './api.js';
import { billing } from './billing.js';
import { choice } from './controls.js';
import { element, notice, panel, present } from './dom.js';
import { listed, refusal } from './outcome.js';
import { preview } from './preview.js';
import { underway } from './underway.js';

const METHODS = ['gd-drpr', 'gd-drpr-paper', 'fixed'];

/** The operator's token, where the browser's own login only reads. It is never stored. */
let token = '';

/**
 * @param {HTMLElement} controls
 * @param {AbortSignal} signal
 * @param {() => void} redraw
 * @returns {Promise<import('./dom.js').Child[]>}
 */
export async function operateView(controls, signal, redraw) {
  /** @type {{operator: boolean}} */
  const rights = await call('GET', route(['rights']), { token });
  if (!rights.operator) return [tokenForm(redraw)];
  /** @type {ServedSite[]} */
  const sites = await call('GET', route(['sites']), { token });
  signal.throwIfAborted();
  if (!sites.length) return [notice('', 'pricing-service has no site file.')];
  const name = pinned('site', sites[0].site);
  controls.append(choice('Site', name, sites.map(({ site }) => [site, site]), (site) => ({ ...cleared(), view: parameter('view'), site })));
  const site = sites.find((each) => each.site === name);
  if (!site) return [notice('', `The site “${name}” takes no forecasts. Choose another above.`)];

  const outcome = element('div', { id: 'outcome', className: 'stack', ariaLive: 'polite' });
  const clearings = await underway(name, (id) => call('DELETE', route(['clearings', id]), { token }), signal);
  return [
    site.problems.length > 0 && listed('open', 'The site’s file has a mistake, so its last good version is in use.', site.problems),
    forecastForm(name, (...children) => outcome.replaceChildren(...present(children)), clearings.reload),
    outcome,
    clearings.panel,
    billing(name, token),
  ];
}

/** @param {() => void} redraw */
function tokenForm(redraw) {
  const input = element('input', { id: 'token', type: 'password', required: true, autocomplete: 'off' });
  const problem = element('p', { className: 'failed', role: 'alert' });
  const form = element('form', { className: 'controls' }, element('label', {}, 'Operator’s token', input), element('button', { id: 'use-token' }, 'Use it'), problem);
  form.onsubmit = async (event) => {
    event.preventDefault();
    try {
      /** @type {{operator: boolean}} */
      const rights = await call('GET', route(['rights']), { token: input.value.trim() });
      if (!rights.operator) throw new Error('That token only reads.');
      token = input.value.trim();
      redraw();
    } catch (error) {
      problem.textContent = /** @type {Error} */ (error).message;
    }
  };
  return panel('login', 'This page needs the operator role', 'Your login only reads. A token given here lasts until you leave the page.', form);
}

/**
 * @param {string} site
 * @param {(...children: import('./dom.js').Child[]) => void} show
 * @param {() => Promise<void>} sent
 */
function forecastForm(site, show, sent) {
  const file = (/** @type {string} */ name) => element('input', { id: name, name, type: 'file', required: name === 'forecast' });
  const files = { Forecast: file('forecast'), 'Grid prices, if separate': file('grid_prices'), 'Measured state, if any': file('state') };
  const options = {
    'First day': element('input', { id: 'first-day', name: 'from', type: 'date' }),
    Days: element('input', { id: 'day-count', name: 'days', type: 'number', min: '1', placeholder: 'all' }),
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
      const answer = await call('POST', route(['sites', site, 'forecasts'], { ...query, dry_run: String(dryRun), rebill: String(rebill) }), { token, body });
      show(answer.notices.length > 0 && listed('open', 'In reading it:', answer.notices), ...(answer.days ? preview(answer.days) : [taken(answer.clearings)]));
      if (!dryRun) await sent();
    } catch (error) {
      if (error instanceof Refusal && error.status === 409 && !rebill) {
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
    'Looking first offers and stores nothing. A corrected forecast replaces one that is not yet awarded.', form);
}

/** @param {{day: string}[]} days */
function taken(days) {
  const span = days.length > 1 ? `${days.length} days, from ${days[0].day} to ${days[days.length - 1].day}, are` : `${days[0].day} is`;
  return notice('', `${span} taken.`);
}
