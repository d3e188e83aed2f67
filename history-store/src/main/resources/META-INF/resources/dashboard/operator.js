import { call, route } from './api.js';
import { element, notice, present } from './dom.js';
import { refusal } from './outcome.js';

/** @typedef {import('./dom.js').Child} Child */

/** Who is at the page. The token is the operator's, where the browser's own login only reads, and is never stored. */
export const operator = { token: '', name: sessionStorage.getItem('name') ?? '' };

/**
 * Does something as the operator, under the operator's name.
 * @template Answer
 * @param {'POST' | 'DELETE'} method
 * @param {string[]} path
 * @param {Record<string, string>} [query]
 * @param {FormData} [body]
 * @returns {Promise<Answer>}
 */
export function act(method, path, query = {}, body = undefined) {
  return call(method, route(path, query), { token: operator.token, body, actor: operator.name });
}

export function nameField() {
  const input = element('input', { id: 'actor', value: operator.name, maxLength: 80, autocomplete: 'name' });
  input.oninput = () => sessionStorage.setItem('name', operator.name = input.value.trim());
  return element('label', {}, 'Your name, for the log', input);
}

/**
 * Where a panel says how its actions went. It takes one at a time, so that a double click sends nothing twice.
 * @param {string} id
 * @param {() => void} done called after each
 */
export function outcomes(id, done) {
  const box = element('div', { id, className: 'stack', ariaLive: 'polite' });
  /** @param {() => Promise<Child[]>} step */
  const attempt = async (step) => {
    if (box.ariaBusy === 'true') return;
    box.ariaBusy = 'true';
    box.replaceChildren(notice('', 'Working…'));
    box.replaceChildren(...present(await step().catch((error) => [refusal(error)])));
    box.ariaBusy = 'false';
    box.scrollIntoView({ block: 'nearest' });
    done();
  };
  /** @type {(fields: Record<string, HTMLElement>, buttons: HTMLElement[], step: (pressed: HTMLElement | null) => Promise<Child[]>) => HTMLElement} */
  const form = (fields, buttons, step) => element('form', {
    className: 'controls',
    onsubmit: (event) => { event.preventDefault(); return attempt(() => step(event.submitter)); },
  }, ...Object.entries(fields).map(([label, field]) => element('label', {}, label, field)), ...buttons);
  return { box, attempt, form };
}
