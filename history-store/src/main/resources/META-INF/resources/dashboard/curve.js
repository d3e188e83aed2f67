import { LEGEND, TOOLTIP, VALUE_AXIS, chart } from './chart.js';
import { COLOURS } from './colours.js';
import { element } from './dom.js';
import { brief } from './format.js';

/**
 * The three-zone curve that a day ended with, and the answers that it was fitted to.
 * @param {CurvePoint[]} points oldest first
 * @param {string} day
 * @param {string} stimulus its name
 * @param {boolean} bothWays whether the programme has negative responses
 */
export function curveChart(points, day, stimulus, bothWays) {
  const last = points[points.length - 1];
  if (last.day !== day) return element('p', { className: 'message' }, 'No offer was made for this hour on this day.');
  const answers = points.filter((point) => point.response_kw !== null);
  const groups = [answers.filter((point) => point.day !== day), answers.filter((point) => point.day === day)];
  const reach = 1.15 * Math.max(last.saturation, ...answers.map((point) => Math.abs(point.stimulus)));
  const corners = [[last.dead_zone, 0], [last.saturation, last.cap_kw], [reach, last.cap_kw]];
  const mirrored = bothWays ? corners.map(([x, y]) => [-x, -y]).reverse() : [[0, 0]];
  return chart('Response against stimulus', {
    grid: { left: 64, right: 20, top: 40, bottom: 44 },
    legend: LEGEND,
    tooltip: {
      ...TOOLTIP,
      formatter: (/** @type {ChartPoint} */ { seriesIndex, dataIndex }) => {
        const point = groups[seriesIndex][dataIndex];
        return `${point.day}, round ${point.round}\nStimulus: ${brief(point.stimulus)}\n`
          + `Response: ${brief(point.response_kw ?? 0)} of at most ${brief(point.cap_kw)} kW`;
      },
    },
    xAxis: { ...VALUE_AXIS, name: `${stimulus}, per kWh`, nameLocation: 'middle', nameGap: 28 },
    yAxis: { ...VALUE_AXIS, name: 'Response, kW', nameGap: 9, nameTextStyle: { color: COLOURS.ink, align: 'left' } },
    series: [
      ...[{ name: 'Earlier answers', color: COLOURS.grey, symbolSize: 7 }, { name: 'This day’s', color: COLOURS.heat, symbolSize: 10 }]
        .map((style, index) => ({ ...style, type: 'scatter', z: 3, data: groups[index].map((point) => [point.stimulus, point.response_kw]) })),
      {
        type: 'line', name: 'Curve', color: COLOURS.accent, symbol: 'none', silent: true, z: 2, data: [...mirrored, ...corners],
        markArea: {
          itemStyle: { color: COLOURS.accent, opacity: 0.1 },
          data: [[{ xAxis: bothWays ? -last.dead_zone : 0 }, { xAxis: last.dead_zone }]],
        },
      },
    ],
  });
}
