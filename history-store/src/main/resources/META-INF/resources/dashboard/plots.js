import { AXIS, LEGEND, TOOLTIP, VALUE_AXIS, chart } from './chart.js';
import { COLOURS } from './colours.js';
import { element } from './dom.js';
import { brief, distinct } from './format.js';

/**
 * @typedef {object} Series
 * @property {string} name series of one name share a legend entry
 * @property {(number | null)[]} values one for each label
 * @property {string} color
 * @property {'step' | 'dashed' | 'level' | 'line' | 'bar'} shape a level holds at a slot's end; bars of one plot are stacked
 *
 * @typedef {object} Plot
 * @property {string} title with the unit
 * @property {Series[]} series
 * @property {keyof SCALES} [scale] by default the axis includes zero
 * @property {number} [height] relative to the others
 *
 * @typedef {{text: string, color: string}} Mark
 */

/** A logarithmic axis shows anything smaller as this. */
const SMALLEST = 0.001;
/** An error that is only the solver's rounding would otherwise fill its plot, and every tick would read 0. */
const LEAST_PERCENT = 0.01;
const SCALES = {
  tight: { scale: true },
  whole: { minInterval: 1 },
  log: { type: 'log', min: SMALLEST },
  percent: { max: (/** @type {{max: number}} */ { max }) => (max < LEAST_PERCENT ? LEAST_PERCENT : null) },
};

/** The shapes that are drawn from the edge of one slot to that of the next. */
const ON_EDGES = ['step', 'dashed', 'level'];
/** Past this many labels, points are small and shading is strong. */
const CROWDED = 62;

/** In percent of the chart's height. */
const TOP = 15;
const GAP = 9;
const BOTTOM = 8;
/** More plots than this stand closer, and have fewer ticks. */
const MANY = 3;

/**
 * Plots one above the other, on a shared axis of slots, rounds or days.
 * @param {string[]} labels
 * @param {Plot[]} plots
 * @param {{marks?: (Mark | null)[], onClick?: (index: number) => void, end?: string, now?: number}} [extras] marks shade a label's column.
 *   With an end, each label is the start of a slot, and stands at its column's left edge. Now is the column with a line through it
 */
export function stackedPlots(labels, plots, { marks = [], onClick, end, now } = {}) {
  const labelled = (/** @type {number} */ gridIndex, /** @type {boolean} */ atEdges) =>
    ({ ...AXIS.axisLabel, show: gridIndex === plots.length - 1 && atEdges === (end !== undefined) });
  const names = distinct(plots.flatMap((plot) => plot.series.map((series) => series.name)));
  return chart(plots.map((plot) => plot.title).join('; '), {
    grid: grids(plots),
    legend: { ...LEGEND, data: names, show: names.length > 1, type: names.length > 10 || innerWidth < 1200 ? 'scroll' : 'plain' },
    axisPointer: { link: [{ xAxisIndex: 'all' }] },
    tooltip: {
      ...TOOLTIP,
      trigger: 'axis',
      // Elements, since a name in a string would be read as HTML.
      renderMode: 'html',
      formatter: (/** @type {ChartPoint[]} */ [{ dataIndex }]) => element('div', { className: 'readout' },
        element('strong', {}, `${labels[dataIndex]} ${marks[dataIndex]?.text ?? ''}`), ...plots.flatMap((plot) => readout(plot, dataIndex))),
    },
    xAxis: [
      ...plots.map((_, gridIndex) => ({ ...AXIS, gridIndex, type: 'category', data: labels, axisLabel: labelled(gridIndex, false) })),
      ...(end === undefined ? [] : plots).map((_, gridIndex) => ({
        ...AXIS, gridIndex, type: 'category', data: [...labels, end], boundaryGap: false, position: 'bottom',
        axisLabel: labelled(gridIndex, true), axisTick: { show: true, alignWithLabel: true, length: 3 }, axisPointer: { show: false },
      })),
    ],
    yAxis: plots.flatMap((plot, gridIndex) => [
      {
        ...VALUE_AXIS, gridIndex, name: plot.title, nameGap: 9, splitNumber: plots.length > MANY ? 1 : plots.length > 1 ? 2 : 4,
        nameTextStyle: { color: COLOURS.ink, align: 'left' }, ...(plot.scale && SCALES[plot.scale]),
      },
      { gridIndex, show: false, min: 0, max: 1 },
    ]),
    series: plots.flatMap((plot, index) => [
      ...plot.series.map((series) => ({
        ...drawing(series, plot, index), xAxisIndex: ON_EDGES.includes(series.shape) ? plots.length + index : index, yAxisIndex: 2 * index,
      })),
      { ...shading(labels.map((_, column) => marks[column])), xAxisIndex: index, yAxisIndex: 2 * index + 1, ...(now !== undefined && upright(now)) },
    ]),
  }, onClick && ((point) => onClick(point.dataIndex)));
}

/**
 * The same on a day's slots.
 * @param {string[]} labels
 * @param {Plot[]} plots
 * @param {number} [now] the present slot
 */
export function slotPlots(labels, plots, now) {
  return stackedPlots(labels, plots, { end: '24:00', now });
}

/** @param {number} column */
function upright(column) {
  return { markLine: { silent: true, symbol: 'none', label: { show: false }, lineStyle: { color: COLOURS.ink, type: 'solid' }, data: [{ xAxis: column }] } };
}

/** @param {Plot[]} plots */
function grids(plots) {
  const heights = plots.map((plot) => plot.height ?? 1);
  const [first, gap] = plots.length > MANY ? [0.7 * TOP, 0.7 * GAP] : [TOP, GAP];
  const unit = (100 - first - BOTTOM - gap * (plots.length - 1)) / heights.reduce((sum, height) => sum + height);
  let top = first;
  return heights.map((height) => {
    const grid = { left: 64, right: 36, top: `${top}%`, height: `${height * unit}%` };
    top += height * unit + gap;
    return grid;
  });
}

/**
 * @param {Series} series
 * @param {Plot} plot
 * @param {number} index the plot's
 */
function drawing({ name, values, color, shape }, { scale }, index) {
  const common = { name, color, data: values.map((value) => (scale === 'log' && value !== null ? Math.max(value, SMALLEST) : value)) };
  if (shape === 'bar') return { ...common, type: 'bar', stack: `bars ${index}`, barMaxWidth: 36 };
  if (shape === 'line') return { ...common, type: 'line', symbol: 'circle', symbolSize: values.length > CROWDED ? 3 : 7, showAllSymbol: true };
  if (shape === 'level') return { ...common, type: 'line', symbol: 'none', data: [null, ...values] };
  return {
    ...common, type: 'line', step: 'end', symbol: 'none', data: [...values, values[values.length - 1]],
    lineStyle: shape === 'dashed' ? { width: 1.5, type: [4, 3] } : { width: 2 },
  };
}

/**
 * Every column has a box, if only a clear one, so that a click or the pointer anywhere in it counts.
 * @param {(Mark | null)[]} marks
 */
function shading(marks) {
  return {
    type: 'pictorialBar', symbol: 'rect', barCategoryGap: 0, z: 1,
    data: marks.map((mark) => ({ value: 1, itemStyle: { color: mark?.color ?? 'transparent', opacity: marks.length > CROWDED ? 0.7 : 0.16 } })),
  };
}

/**
 * @param {Plot} plot
 * @param {number} index
 */
function readout(plot, index) {
  const lines = plot.series.flatMap(({ name, values, color }) => {
    const value = values[index];
    const swatch = element('i', {});
    swatch.style.background = color;
    return value === null ? [] : [element('div', {}, swatch, name, element('span', {}, brief(value)))];
  });
  return lines.length ? [element('small', {}, plot.title), ...lines] : [];
}
