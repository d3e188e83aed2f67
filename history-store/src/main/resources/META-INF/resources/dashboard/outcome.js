import { Refusal } from './api.js';
import { element } from './dom.js';

/**
 * @param {'open' | 'failed'} kind
 * @param {string} heading
 * @param {string[]} lines
 */
export function listed(kind, heading, lines) {
  return element('div', { className: `notice ${kind}`, role: kind === 'failed' ? 'alert' : 'status' },
    heading, element('ul', {}, ...lines.map((line) => element('li', {}, line))));
}

/** @param {unknown} error */
export function refusal(error) {
  const problems = error instanceof Refusal && error.problems.length ? error.problems : [/** @type {Error} */ (error).message];
  return listed('failed', error instanceof Refusal ? 'This was refused.' : 'This failed.', problems);
}
