import { download, rowsOf } from './api.js';
import { element, failure, panel } from './dom.js';

/**
 * @template Row
 * @typedef {object} Card
 * @property {string} name its id, and the end of its file's name
 * @property {string} title
 * @property {string} caption
 * @property {string} [layout] classes: half, tall
 * @property {URL} source
 * @property {Row[]} [rows] the source's rows, where the page has them already
 * @property {string} empty what to say if there are none
 * @property {(rows: Row[]) => Node} draw
 */

/**
 * Makes the cards of one page. Each loads, fails and downloads by itself.
 * @param {string} file how the names of their files begin
 */
export function cards(file) {
  /**
   * @template Row
   * @param {Card<Row>} card
   */
  return ({ name, title, caption, layout = '', source, rows, empty, draw }) => {
    const body = element('div', {});
    const csv = element('button', { disabled: true, ariaLabel: `Download ${title} as CSV` }, 'CSV');
    const section = panel(name, title, caption, body);
    section.className += ` ${layout}`;
    section.firstElementChild?.append(csv);
    const fail = (/** @type {unknown} */ error) => body.replaceChildren(failure(error, load));
    const version = Number(source.searchParams.get('version'));
    csv.onclick = () => download(source, () => `${file}-${name}${version ? `-plan-${version}` : ''}`).catch(fail);

    async function load() {
      section.ariaBusy = 'true';
      body.replaceChildren(element('p', { className: 'message chart' }, 'Loading…'));
      try {
        const found = rows ?? await rowsOf(source);
        csv.disabled = found.length === 0;
        body.replaceChildren(found.length ? draw(found) : element('p', { className: 'message' }, empty));
      } catch (error) {
        fail(error);
      }
      section.ariaBusy = 'false';
    }

    load();
    return section;
  };
}
