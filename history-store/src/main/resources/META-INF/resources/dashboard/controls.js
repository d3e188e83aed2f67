import { go, pinned } from './address.js';
import { element } from './dom.js';
import { plusDays } from './format.js';

/** @typedef {import('./address.js').Changes} Changes */

/**
 * @param {string} label
 * @param {string} value
 * @param {[value: string, text: string][]} options
 * @param {(value: string) => Changes} changes
 */
export function choice(label, value, options, changes) {
  const listed = options.some(([option]) => option === value) ? options : [[value, value], ...options];
  const select = element('select', { id: idOf(label), onchange: () => go(changes(select.value)) },
    ...listed.map(([option, text]) => element('option', { value: option, selected: option === value }, text)));
  return element('label', {}, label, select);
}

/**
 * @param {string} label
 * @param {string} value
 * @param {(day: string) => Changes} changes
 */
export function date(label, value, changes) {
  const input = element('input', { id: idOf(label), type: 'date', value });
  const commit = () => {
    if (input.value && input.value !== value) go(changes(value = input.value));
  };
  // A date field reports a change at every digit, so one that is typed waits for Enter or for the focus to leave.
  let typing = false;
  input.onpointerdown = () => { typing = false; };
  input.onkeydown = (event) => {
    typing = true;
    if (event.key === 'Enter') commit();
  };
  input.onchange = () => typing || commit();
  input.onblur = commit;
  return element('label', {}, label, input);
}

/**
 * @param {string} text
 * @param {string} title
 * @param {() => Changes} changes
 */
export function button(text, title, changes) {
  return element('button', { id: idOf(title), title, ariaLabel: title, onclick: () => go(changes()) }, text);
}

/**
 * The days that the address asks for, by default the site's last month, and the controls that change them.
 * @param {SiteSpan} site
 */
export function period(site) {
  const start = (/** @type {number} */ days) => [site.first_day, plusDays(site.last_day, 1 - days)].sort()[1];
  const from = pinned('from', start(31));
  const to = pinned('to', site.last_day);
  const last = (/** @type {string} */ text, /** @type {number} */ days) =>
    button(text, `Last ${text.toLowerCase()}`, () => ({ from: start(days), to: site.last_day }));
  return {
    days: { from, to },
    controls: [
      date('From', from, (day) => ({ from: day })),
      date('To', to, (day) => ({ to: day })),
      last('Week', 7), last('Month', 31), last('Year', 366),
    ],
  };
}

/** @param {string} label */
function idOf(label) {
  return label.toLowerCase().replaceAll(' ', '-');
}
