import { cleared, link, parameter, refresh } from '../dashboard/address.js';
import { route, rowsOf } from '../dashboard/api.js';
import { choice } from '../dashboard/controls.js';
import { element, failure, notice, present } from '../dashboard/dom.js';
import { plusDays } from '../dashboard/format.js';
import { dayView } from './day.js';
import { monthView } from './month.js';

/** A page that is left open shows new prices and readings after so long. */
const FRESH_MILLIS = 300_000;

const [main] = document.getElementsByTagName('main');
const [nav] = document.getElementsByTagName('nav');
let visits = 0;

async function show() {
  const visit = ++visits;
  main.ariaBusy = 'true';
  const controls = element('div', { className: 'controls' });
  const content = await draw(controls).catch((error) => [failure(error, refresh)]);
  if (visit !== visits) return;
  const focused = document.activeElement?.id;
  main.replaceChildren(controls, ...present(content));
  main.ariaBusy = 'false';
  if (focused) document.getElementById(focused)?.focus({ preventScroll: true });
}

/** @param {HTMLElement} controls */
async function draw(controls) {
  /** @type {Account[]} */
  const accounts = await rowsOf(route(['aggregators']));
  if (!accounts.length) return [notice('', 'There is nothing to show yet. Your prices appear here once the operator has sent a day with you in it.')];
  const account = accounts.find(({ aggregator, site }) => aggregator === (parameter('aggregator') ?? aggregator) && site === (parameter('site') ?? site));
  if (accounts.length > 1 || !account) {
    controls.append(choice('Account', account ? keyOf(account) : '', accounts.map((each) => [keyOf(each), titleOf(each)]), (key) => {
      const [aggregator, site] = key.split(' ');
      return { ...cleared(), aggregator, site };
    }));
  }
  if (!account) return [notice('', 'This link is to an account that is not yours. Choose one above.')];

  const today = account.time.slice(0, 10);
  const tomorrow = plusDays(today, 1);
  const named = parameter('day');
  const day = named === 'tomorrow' ? tomorrow : named ?? today;
  const inMonth = parameter('view') === 'statements';
  /** @type {(title: string, changes: import('../dashboard/address.js').Changes, current: boolean) => HTMLElement} */
  const tab = (title, changes, current) =>
    Object.assign(link(title, { view: null, day: null, month: null, version: null, ...changes }), { id: `view-${title.toLowerCase()}`, ariaCurrent: current ? 'page' : null });
  nav.replaceChildren(
    tab('Today', {}, !inMonth && day === today),
    tab('Tomorrow', { day: 'tomorrow' }, !inMonth && day === tomorrow),
    tab('Statements', { view: 'statements' }, inMonth));
  document.title = titleOf(account);
  document.querySelector('h1 span')?.replaceChildren(titleOf(account));
  return inMonth ? monthView(account, controls) : dayView(account, day, controls);
}

/** @param {Account} account */
function keyOf({ aggregator, site }) {
  return `${aggregator} ${site}`;
}

/** @param {Account} account */
function titleOf(account) {
  return `${account.name} at ${account.site_name}`;
}

addEventListener('popstate', show);
document.addEventListener('visibilitychange', () => document.hidden || show());
setInterval(() => document.hidden || show(), FRESH_MILLIS);
show();
