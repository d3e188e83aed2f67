import { AXIS, LEGEND, TOOLTIP, chart } from './chart.js';
import { COLOURS } from './colours.js';
import { brief, calendar, clock, words } from './format.js';

const SHADES = ['#f1f7e8', '#b5dfc0', '#62b8b5', '#2a83ab', '#253f85'];

/** Up to this many days a cell has room for a dot. Beyond, the chart can be zoomed. */
const ROOMY_DAYS = 62;

/**
 * One threshold by day and local hour.
 * @param {HourThresholds[]} rows
 * @param {'dead_zone' | 'saturation'} column
 * @param {{day: string, hour: number}} chosen
 * @param {(cell: HourThresholds) => void} onClick
 */
export function heatmap(rows, column, chosen, onClick) {
  const days = calendar(rows);
  const roomy = days.length <= ROOMY_DAYS;
  const [min, max] = colourRange(rows.map((row) => row[column]));
  const cell = (/** @type {{day: string, hour: number}} */ { day, hour }) => [day, clock(hour)];
  const observed = 'Observed in the linear zone';
  return chart(`${words(column)} by day and hour`, {
    grid: { left: 48, right: 78, top: 26, bottom: roomy ? 24 : 50 },
    legend: { ...LEGEND, right: 74, data: [observed], selected: { [observed]: roomy } },
    dataZoom: roomy ? [] : [{ type: 'slider', height: 16, bottom: 6, showDataShadow: false, showDetail: false, brushSelect: false }],
    tooltip: {
      ...TOOLTIP,
      formatter: (/** @type {ChartPoint} */ { dataIndex }) => {
        const row = rows[dataIndex];
        return `${row.day} ${clock(row.hour)}\nDead zone: ${brief(row.dead_zone)}\nSaturation: ${brief(row.saturation)}\n${words(row.evidence)}`;
      },
    },
    xAxis: { ...AXIS, type: 'category', data: days },
    yAxis: {
      ...AXIS, type: 'category', inverse: true, data: Array.from({ length: 24 }, (_, hour) => clock(hour)),
      axisLabel: { ...AXIS.axisLabel, interval: 2 },
    },
    visualMap: {
      min, max, seriesIndex: 0, inRange: { color: SHADES }, text: [brief(max), brief(min)], precision: 4,
      right: 0, top: 'middle', itemWidth: 12, itemHeight: 170, textStyle: { color: COLOURS.faint },
    },
    series: [
      { type: 'heatmap', progressive: 0, data: rows.map((row) => [...cell(row), row[column]]) },
      {
        type: 'scatter', name: observed, silent: true, progressive: 0, symbolSize: 4,
        itemStyle: { color: '#fff', borderColor: COLOURS.ink, borderWidth: 0.8, opacity: 1 },
        data: rows.filter((row) => row.evidence === 'observed').map(cell),
      },
      {
        type: 'scatter', silent: true, symbolSize: 13, data: [cell(chosen)],
        itemStyle: { color: 'transparent', borderColor: COLOURS.heat, borderWidth: 2.5, opacity: 1 },
      },
    ],
  }, (point) => onClick(rows[point.dataIndex]));
}

/**
 * Leaves out the furthest values, which would flatten the rest, and is never so narrow that rounding looks like a pattern.
 * @param {number[]} values
 */
function colourRange(values) {
  const sorted = [...values].sort((a, b) => a - b);
  const outliers = Math.floor(sorted.length / 100);
  const [low, high] = [sorted[outliers], sorted[sorted.length - 1 - outliers]];
  const padding = Math.max(0, Math.max(0.1 * high, 0.001) - (high - low)) / 2;
  return [Math.max(0, low - padding), high + padding];
}
