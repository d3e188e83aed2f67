const DARK = matchMedia('(prefers-color-scheme: dark)');

// A chart takes its colours when it is drawn.
DARK.addEventListener('change', () => location.reload());

const style = getComputedStyle(document.documentElement);

/** @type {Record<string, string>} those of style.css, which has a light and a dark set */
export const COLOURS = Object.fromEntries(
  ['electricity', 'heat', 'cooling', 'pv', 'wind', 'accent', 'ink', 'faint', 'grey', 'rule', 'paper', 'failed', 'open']
    .map((name) => [name, style.getPropertyValue(`--${name}`).trim()]));

/** Each can be told from the others on white and on near black. */
const OF_UNITS = [
  '#cc3d4e', '#c98500', '#2878b8', '#8a5cb8', '#19a7b5', '#a5704b', '#d56bb0', '#7d8f1c',
  '#f0b95a', '#f09a90', '#9cc4e8', '#9bd3a8', '#c5aee0', '#4d6f96',
];

/** @typedef {(unit: {unit: string, kind: string}) => string} UnitColours */

/**
 * One colour for each unit, whatever chart it is on.
 * @param {{unit: string, kind: string}[]} rows of the whole plant, in the site's order
 * @returns {UnitColours}
 */
export function unitColours(rows) {
  const own = [...new Set(rows.filter(({ kind }) => kind !== 'supply').map(({ unit }) => unit))];
  return ({ unit, kind }) => {
    if (kind === 'supply') return unit === 'grid' ? COLOURS.faint : COLOURS.pv;
    if (kind === 'export' || kind === 'unserved') return kind === 'export' ? COLOURS.grey : COLOURS.failed;
    return OF_UNITS[Math.max(0, own.indexOf(unit)) % OF_UNITS.length];
  };
}
