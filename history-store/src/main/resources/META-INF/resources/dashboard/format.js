const DAY_MILLIS = 86_400_000;

/**
 * @param {number | null | undefined} value
 * @param {number} decimals
 * @param {string} [unit]
 */
export function fixed(value, decimals, unit = '') {
  if (value === null || value === undefined) return '–';
  const rounded = Number(value.toFixed(decimals)) + 0; // The sum turns -0 into 0.
  return rounded.toLocaleString('en', { minimumFractionDigits: decimals, maximumFractionDigits: decimals }) + unit;
}

/**
 * An amount that has been billed, with every decimal that it has.
 * @param {number | null} value
 * @param {string} currency
 */
export function money(value, currency) {
  return fixed(value, Math.max(decimalsOf(currency), String(value).split('.')[1]?.length ?? 0));
}

/**
 * Any other amount, to the currency's smallest unit.
 * @param {number} value
 * @param {string} currency
 */
export function rounded(value, currency) {
  return fixed(value, decimalsOf(currency));
}

/** @param {string} currency */
function decimalsOf(currency) {
  return (/^[A-Z]{3}$/.test(currency) ? new Intl.NumberFormat('en', { style: 'currency', currency }).resolvedOptions().maximumFractionDigits : 2) ?? 2;
}

/**
 * A value of any size, for a tooltip or an axis.
 * @param {number} value
 */
export function brief(value) {
  const maximumFractionDigits = Math.abs(value) < 10 ? 4 : 1;
  return (Number(value.toFixed(maximumFractionDigits)) + 0).toLocaleString('en', { maximumFractionDigits });
}

/** @param {string} text a notice of the services, which begins in lower case */
export function sentence(text) {
  return `${/^[a-z]+ /.test(text) ? text.charAt(0).toUpperCase() : text.charAt(0)}${text.slice(1)}.`;
}

/**
 * @param {string} instant
 * @param {string} timeZone
 */
export function siteTime(instant, timeZone) {
  // Swedish writes a date as ISO 8601 does.
  return new Date(instant).toLocaleString('sv', { timeZone, dateStyle: 'short', timeStyle: 'short' });
}

/** @param {Plan} plan */
export function planName({ version, from_slot: slot, from_time: time }) {
  if (version === 0) return 'Plan 0, from the clearing';
  return `Plan ${version}, ${slot > 0 && time.startsWith('00:00') ? 'as the day ended' : `from ${time.slice(0, 5)}`}`;
}

/** @param {string} name as shift_electricity */
export function words(name) {
  return name.charAt(0).toUpperCase() + name.slice(1).replaceAll('_', ' ');
}

/** @param {number} hour */
export function clock(hour) {
  return `${String(hour).padStart(2, '0')}:00`;
}

/**
 * The local times of a day's slots. Those that a clock change repeats are marked A and B.
 * @param {Slot[]} rows of any number of series
 */
export function slotLabels(rows) {
  /** @type {string[]} */
  const times = [];
  rows.forEach((row) => { times[row.slot] = row.local_time.slice(0, 5); });
  return times.map((time, slot) =>
    times.indexOf(time) < slot ? `${time} B` : times.lastIndexOf(time) > slot ? `${time} A` : time);
}

/**
 * @param {string} day
 * @param {number} days
 */
export function plusDays(day, days) {
  return new Date(Date.parse(day) + days * DAY_MILLIS).toISOString().slice(0, 10);
}

/**
 * Every day from the first row's to the last row's, so that a day without a row shows as a gap.
 * @param {{day: string}[]} rows in order
 */
export function calendar(rows) {
  const first = rows[0].day;
  const length = (Date.parse(rows[rows.length - 1].day) - Date.parse(first)) / DAY_MILLIS + 1;
  return Array.from({ length }, (_, days) => plusDays(first, days));
}

/**
 * @template T
 * @param {T[]} values
 */
export function distinct(values) {
  return [...new Set(values)];
}
