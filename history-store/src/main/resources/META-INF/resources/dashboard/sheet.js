import { download, route } from './api.js';
import { element } from './dom.js';

/**
 * Downloads the control room's sheet of a settled clearing, by its last plan.
 * @param {string} site
 * @param {{clearing_id: string}} clearing
 */
export function sheetButton(site, { clearing_id: id }) {
  const button = element('button', { className: 'sheet', title: 'The control room’s sheet, as CSV' }, 'Sheet');
  button.onclick = () => download(route(['clearings', id]), (own) => `${site}-${own}`).catch((error) => {
    button.after(element('span', { className: 'failed', role: 'alert' }, error.message));
  });
  return button;
}
