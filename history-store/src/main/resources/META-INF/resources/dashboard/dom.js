/** @typedef {Node | string | null | false} Child */

/**
 * An element. Strings become text, never markup.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @param {...Child} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function element(tag, properties, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...present(children));
  return node;
}

/** @param {Child[]} children */
export function present(children) {
  return children.filter((child) => child !== null && child !== false);
}

/**
 * @param {'' | 'open' | 'failed'} kind
 * @param {...Child} children
 */
export function notice(kind, ...children) {
  return element('p', { className: `notice ${kind}`, role: kind === 'failed' ? 'alert' : 'status' }, ...children);
}

/**
 * Says why something could not be shown, with a way to try again.
 * @param {unknown} error
 * @param {() => void} retry
 */
export function failure(error, retry) {
  return element('div', { className: 'message failed', role: 'alert' },
    element('p', {}, error instanceof Error ? error.message : String(error)),
    element('button', { onclick: retry }, 'Try again'));
}

/** @param {[name: string, value: string][]} entries */
export function figures(entries) {
  return element('dl', { className: 'figures' },
    ...entries.map(([name, value]) => element('div', {}, element('dt', {}, name), element('dd', {}, value))));
}

/**
 * A card that holds what it is given.
 * @param {string} id
 * @param {string} title
 * @param {string} caption
 * @param {...Child} children
 */
export function panel(id, title, caption, ...children) {
  return element('section', { id, className: 'card' },
    element('header', {}, element('div', {}, element('h2', {}, title), element('p', {}, caption))), ...children);
}
