import { cleared, parameter, pinned } from './address.js';
import { call, route, rowsOf, source } from './api.js';
import { billing } from './billing.js';
import { choice } from './controls.js';
import { element, notice, panel, present } from './dom.js';
import { forecastForm } from './forecast.js';
import { siteTime } from './format.js';
import { act, nameField, operator } from './operator.js';
import { listed } from './outcome.js';
import { outageList, statusStrip } from './status.js';
import { table } from './table.js';
import { trips } from './trips.js';
import { underway } from './underway.js';

const POLL_MILLIS = 5000;

/**
 * @param {HTMLElement} controls
 * @param {AbortSignal} signal
 * @param {() => void} redraw
 * @returns {Promise<import('./dom.js').Child[]>}
 */
export async function operateView(controls, signal, redraw) {
  const { token } = operator;
  /** @type {{operator: boolean}} */
  const rights = await call('GET', route(['rights']), { token });
  if (!rights.operator) return [tokenForm(redraw)];
  /** @type {ServedSite[]} */
  const sites = await call('GET', route(['sites']), { token });
  signal.throwIfAborted();
  if (!sites.length) return [notice('', 'pricing-service has no site file.')];
  const name = pinned('site', sites[0].site);
  controls.append(choice('Site', name, sites.map(({ site }) => [site, site]), (site) => ({ ...cleared(), view: parameter('view'), site })), nameField());
  const site = sites.find((each) => each.site === name);
  if (!site) return [notice('', `The site “${name}” takes no forecasts. Choose another above.`)];
  return [
    site.problems.length > 0 && listed('open', 'The site’s file has a mistake, so its last good version is in use.', site.problems),
    ...await panels(name, signal),
  ];
}

/**
 * The forms stay as they are, while the status, the outages and the log keep themselves fresh.
 * @param {string} site
 * @param {AbortSignal} signal
 */
async function panels(site, signal) {
  /** @type {() => Promise<[SiteStatus, Action[]]>} */
  const read = () => Promise.all([call('GET', route(['sites', site, 'status'])), rowsOf(source(['sites', site, 'actions']))]);
  let [status, actions] = await read();
  const [strip, outages, log, outcome] = ['strip', 'outages', 'actions', 'outcome'].map((id) => element('div', { id, className: 'stack' }));
  const books = billing(site, status.time.slice(0, 10), update);
  let shown = '';

  function draw() {
    const facts = JSON.stringify([status.attention, status.outages, actions]);
    if (facts === shown) return;
    shown = facts;
    strip.replaceChildren(statusStrip({ ...status, attention: status.attention.filter(({ kind }) => kind !== 'site_file') }, books.remedy));
    outages.replaceChildren(...present([status.outages.length > 0 && outageList(status)]));
    log.replaceChildren(actionTable(actions, status.timezone));
  }

  async function update() {
    [status, actions] = await read().catch(() => /** @type {[SiteStatus, Action[]]} */ ([status, actions]));
    draw();
  }

  draw();
  const timer = setInterval(() => (signal.aborted ? clearInterval(timer) : update()), POLL_MILLIS);
  const clearings = await underway(site, (id) => act('DELETE', ['clearings', id]), signal);
  outcome.ariaLive = 'polite';
  return [
    strip,
    trips(() => status, outages, update),
    books.panel,
    forecastForm(site, (...children) => outcome.replaceChildren(...present(children)), clearings.reload),
    outcome,
    clearings.panel,
    panel('log', 'Who did what', 'The latest first. A name beside a shared token is that person’s own word.', log),
  ];
}

/**
 * @param {Action[]} rows
 * @param {string} timezone
 */
function actionTable(rows, timezone) {
  return rows.length ? table(rows, [
    ['When', (row) => siteTime(row.last_at, timezone)],
    ['Who', (row) => row.actor],
    ['What', (row) => `${row.note}${row.times > 1 ? `, ${row.times} times` : ''}`],
  ], (row) => `${row.actor} ${row.note}`) : element('p', { className: 'message' }, 'Nothing has been done from this page.');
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
      operator.token = input.value.trim();
      redraw();
    } catch (error) {
      problem.textContent = /** @type {Error} */ (error).message;
    }
  };
  return panel('login', 'This page needs the operator role', 'Your login only reads. A token given here lasts until you leave the page.', form);
}
