import { element } from './dom.js';
import { fixed } from './format.js';

/** The most columns that fit a phone. */
const NARROW = 4;

/**
 * @template Row
 * @typedef {[heading: string, cell: (row: Row) => Node | string, className?: 'number']} Column
 */

/**
 * A table that gains a filter and pages once it is long.
 * @template Row
 * @param {Row[]} rows
 * @param {Column<Row>[]} columns
 * @param {(row: Row) => string} searchText
 * @param {number} [page] how many rows to show at once
 */
export function table(rows, columns, searchText, page = 15) {
  const body = element('tbody', {});
  const count = element('span', { role: 'status' });
  const filter = element('input', { type: 'search', placeholder: 'Filter', ariaLabel: 'Filter', oninput: () => show(0) });
  const back = element('button', { ariaLabel: 'Previous page' }, '‹');
  const forward = element('button', { ariaLabel: 'Next page' }, '›');

  /** @param {number} first */
  function show(first) {
    const wanted = filter.value.trim().toLowerCase();
    const found = rows.filter((row) => searchText(row).toLowerCase().includes(wanted));
    const end = Math.min(found.length, first + page);
    body.replaceChildren(...found.slice(first, end).map((row) =>
      element('tr', {}, ...columns.map(([title, cell, className = '']) => element('td', { className, title }, cell(row))))));
    count.textContent = found.length ? `${fixed(first + 1, 0)} to ${fixed(end, 0)} of ${fixed(found.length, 0)}` : 'No match';
    Object.assign(back, { disabled: first === 0, onclick: () => show(first - page) });
    Object.assign(forward, { disabled: end === found.length, onclick: () => show(end) });
  }

  show(0);
  const head = element('tr', {}, ...columns.map(([heading, , className = '']) => element('th', { className, scope: 'col' }, heading)));
  return element('div', {},
    element('div', { className: 'rows' }, element('table', { className: columns.length > NARROW ? 'wide' : '' }, element('thead', {}, head), body)),
    rows.length > page && element('div', { className: 'pager' }, filter, count, back, forward));
}
