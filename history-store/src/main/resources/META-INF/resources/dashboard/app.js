import { cleared, link, parameter, pinned, refresh } from './address.js';
import { aggregatorView } from './aggregator.js';
import { rowsOf, source } from './api.js';
import { choice } from './controls.js';
import { dayView } from './day.js';
import { element, failure, notice, present } from './dom.js';
import { distinct } from './format.js';
import { namesOf } from './names.js';
import { nowView } from './now.js';
import { operateView } from './operate.js';
import { statementView } from './statement.js';
import { trendView } from './trend.js';

/**
 * Adds its controls to the bar, and returns what goes below it. The signal says that the reader has moved on.
 * @typedef {(site: SiteSpan, controls: HTMLElement, signal: AbortSignal) => Promise<import('./dom.js').Child[]>} View
 */

/** @type {{name: string, title: string, draw: (controls: HTMLElement, signal: AbortSignal) => ReturnType<View>}[]} */
const VIEWS = [
  { name: 'now', title: 'Now', draw: ofRunning },
  { name: 'day', title: 'Day', draw: (controls, signal) => ofHistory(dayView, controls, signal) },
  { name: 'trend', title: 'Over time', draw: (controls, signal) => ofHistory(trendView, controls, signal) },
  { name: 'aggregator', title: 'Aggregator', draw: (controls, signal) => ofHistory(aggregatorView, controls, signal) },
  { name: 'statement', title: 'Statement', draw: (controls, signal) => ofHistory(statementView, controls, signal) },
  { name: 'operate', title: 'Operate', draw: (controls, signal) => operateView(controls, signal, refresh) },
];

const [main] = document.getElementsByTagName('main');
const [nav] = document.getElementsByTagName('nav');
let visit = new AbortController();

async function show() {
  visit.abort();
  const { signal } = visit = new AbortController();
  main.ariaBusy = 'true';
  const wanted = parameter('view') ?? await openingView();
  const view = VIEWS.find(({ name }) => name === wanted) ?? VIEWS[1];
  const controls = element('div', { className: 'controls' });
  const content = await view.draw(controls, signal).catch((error) => [failure(error, refresh)]);
  if (signal.aborted) return;

  const focused = document.activeElement?.id;
  document.title = [view.title, parameter('site'), 'Deadband'].filter(Boolean).join(' · ');
  nav.replaceChildren(...VIEWS.map(({ name, title }) =>
    Object.assign(link(title, { view: name }), { id: `view-${name}`, ariaCurrent: name === view.name ? 'page' : null })));
  main.replaceChildren(controls, ...present(content));
  main.ariaBusy = 'false';
  if (focused) document.getElementById(focused)?.focus({ preventScroll: true });
}

/** @returns {Promise<{site: string}[]>} */
function running() {
  return rowsOf(source(['running']));
}

/** A running site opens on Now, unless the address names a day. */
async function openingView() {
  const sites = parameter('day') ? [] : await running().catch(() => []);
  return sites.some(({ site }) => site === (parameter('site') ?? site)) ? pinned('view', 'now') : 'day';
}

/**
 * @param {HTMLElement} controls
 * @param {AbortSignal} signal
 */
async function ofRunning(controls, signal) {
  /** @type {{site: string}[][]} */
  const lists = await Promise.all([running(), rowsOf(source(['sites']))]).catch(() => []);
  const sites = distinct(lists.flat().map(({ site }) => site));
  signal.throwIfAborted();
  if (!sites.length && !parameter('site')) return [notice('', 'No site is running yet. ', link('Send a forecast', { view: 'operate' }), '.')];
  return nowView(await chooseSite(sites, controls, signal), controls, signal);
}

/**
 * @param {string[]} sites
 * @param {HTMLElement} controls
 * @param {AbortSignal} signal
 */
async function chooseSite(sites, controls, signal) {
  const names = await namesOf();
  signal.throwIfAborted();
  const name = pinned('site', sites[0]);
  controls.append(choice('Site', name, sites.map((site) => [site, names.site(site)]), (site) => ({ ...cleared(), view: parameter('view'), site })));
  return name;
}

/**
 * @param {View} view
 * @param {HTMLElement} controls
 * @param {AbortSignal} signal
 */
async function ofHistory(view, controls, signal) {
  /** @type {SiteSpan[]} */
  const sites = await rowsOf(source(['sites']));
  signal.throwIfAborted();
  if (!sites.length) {
    return [notice('', 'No day has been cleared yet. ', link('Send a forecast', { view: 'operate' }), ', or start with ', element('code', {}, 'deadband up --days 7'), '.')];
  }
  const name = await chooseSite(sites.map(({ site }) => site), controls, signal);
  const site = sites.find((each) => each.site === name);
  return site ? view(site, controls, signal) : [notice('', `There is no history of the site “${name}”. Choose another above.`)];
}

addEventListener('popstate', show);
show();
