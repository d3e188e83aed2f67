import { link, toDay } from './address.js';
import { follow, rowsOf, source } from './api.js';
import { element, panel, present } from './dom.js';
import { fixed, words } from './format.js';
import { sheetButton } from './sheet.js';
import { table } from './table.js';

/**
 * A site's open, waiting and last clearings, kept up to date.
 * @param {string} site
 * @param {(id: string) => Promise<unknown>} abandon
 * @param {AbortSignal} signal
 */
export async function underway(site, abandon, signal) {
  const url = source(['sites', site, 'clearings']);
  const body = element('div', { className: 'stack' });
  const problem = element('p', { className: 'failed', role: 'alert' });
  /** The clearing whose Abandon was pressed once. It outlasts a redraw, which comes with every round. */
  let doomed = '';
  let drawings = 0;

  /** @param {Underway[]} rows */
  async function draw(rows) {
    const drawing = ++drawings;
    const watched = rows.find(({ stage }) => stage !== 'waiting');
    const rounds = watched?.rounds ? await roundsTable(watched).catch(() => null) : null;
    if (drawing !== drawings) return;
    body.replaceChildren(...present([rounds, rows.length ? table(rows, [
      ['Day', (row) => (row.sequence ? link(row.day, { ...toDay(row.day), clearing: row.sequence }) : row.day)],
      ['Status', (row) => (isSuperseded(row, rows) ? element('span', { className: 'superseded' }, 'Superseded')
        : element('span', { className: row.stage }, words(row.stage), row.failure && `: ${row.failure}`))],
      ['Rounds', (row) => String(row.rounds), 'number'],
      ['', (row) => (isSuperseded(row, rows) ? '' : action(row)), 'number'],
    ], (row) => `${row.day} ${row.stage}`) : element('p', { className: 'message' }, 'Nothing has been sent for this site.')]));
  }

  const reload = async () => draw(await rowsOf(url));

  /** @param {Underway} row */
  function action(row) {
    if (row.stage === 'settled') return sheetButton(site, row);
    if (row.stage === 'failed') return '';
    const label = () => (doomed === row.clearing_id ? 'Really abandon?' : 'Abandon');
    const button = element('button', { className: 'abandon' }, label());
    button.onclick = async () => {
      if (doomed !== row.clearing_id) {
        doomed = row.clearing_id;
        button.textContent = label();
        return;
      }
      Object.assign(button, { disabled: true, ariaBusy: 'true' });
      problem.textContent = await abandon(row.clearing_id).then(() => '', (error) => `Not abandoned: ${error.message}.`);
      await reload().catch(() => Object.assign(button, { disabled: false, ariaBusy: 'false' }));
    };
    return button;
  }

  /** @type {Underway[]} */
  const first = await rowsOf(url);
  await draw(first);
  follow(url, first, signal, draw);
  return { reload, panel: panel('underway', 'Clearings', 'Open and waiting ones first, then the last ten that ended. The page follows them.', problem, body) };
}

/**
 * @param {Underway} row
 * @param {Underway[]} all
 */
function isSuperseded(row, all) {
  return row.stage === 'settled' && all.some((other) => other.day === row.day && other.stage === 'settled' && (other.sequence ?? 0) > (row.sequence ?? 0));
}

/** @param {Underway} clearing */
async function roundsTable({ clearing_id: id, day, stage }) {
  /** @type {RoundSummary[]} */
  const rounds = await rowsOf(source(['clearings', id, 'rounds']));
  return element('div', { id: 'live-rounds' }, element('h3', {}, `Rounds of ${day}${stage === 'open' ? ', so far' : ''}`), table(rounds, [
    ['Round', (row) => `${row.round}${row.settled ? ', settled' : ''}`],
    ['Answered', (row) => `${row.answers} of ${row.answers + row.silences}`, 'number'],
    ['MAPE', (row) => fixed(row.mape_percent, 3, '%'), 'number'],
    ['Profit if settled', (row) => fixed(row.profit, 2), 'number'],
  ], (row) => String(row.round)));
}
