import { element, notice, panel } from './dom.js';
import { fixed } from './format.js';
import { act, outcomes } from './operator.js';
import { listed } from './outcome.js';

/**
 * Reports a unit out or back.
 * @param {() => SiteStatus} status the latest
 * @param {HTMLElement} outages
 * @param {() => void} done
 */
export function trips(status, outages, done) {
  const { box, form } = outcomes('trip-outcome', done);
  const unit = element('select', { id: 'unit', required: true },
    element('option', { value: '' }, 'Choose'), ...status().converters.map((name) => element('option', { value: name }, name)));
  const most = element('input', { id: 'max-kw', name: 'max_kw', type: 'number', min: '0', step: 'any', placeholder: '0' });
  const from = element('input', { id: 'trip-from', name: 'from', type: 'datetime-local' });
  const until = element('input', { id: 'trip-until', name: 'until', type: 'datetime-local' });
  const out = element('button', { id: 'trip', className: 'primary' }, 'It is out');
  const back = element('button', { id: 'back' }, 'It is back');

  /** @param {HTMLElement | null} pressed */
  async function report(pressed) {
    const given = (pressed === back ? [from] : [most, from, until]).filter(({ value }) => value).map(({ name, value }) => [name, value]);
    const { site, time } = status();
    /** @type {Planned} */
    const { plan, notices } = await act('POST', ['sites', site, 'days', time.slice(0, 10), 'plan'],
      { [pressed === back ? 'back' : 'trip']: unit.value, ...Object.fromEntries(given) });
    const said = `${unit.value} is reported ${pressed === back ? 'back' : 'out'}.`;
    [unit, most, from, until].forEach((field) => { field.value = ''; });
    return [
      notice('', said, plan && ` Plan ${plan.version} is in force, and puts the day’s plant cost at ${fixed(plan.plant_cost, 2)}.`),
      notices.length > 0 && listed('open', 'Note:', notices),
    ];
  }

  return panel('trips', 'Trips and returns', 'With no times, it holds from now until it is reported back. Times are the site’s.',
    element('div', { className: 'stack' }, outages, form({ Unit: unit, 'Still gives, kW': most, 'From, if later': from, Until: until }, [out, back], report), box));
}
