import { element } from './dom.js';
import { brief } from './format.js';

/** @type {Record<string, string>} */
export const COLOURS = {
  electricity: '#c98500', heat: '#cc3d4e', cooling: '#2878b8',
  accent: '#0f6e6e', ink: '#1d2733', faint: '#5d6b7a', grey: '#9aa6b2', rule: '#e8ecf0', failed: '#b3261e', open: '#c98500',
};

export const CARRIERS = ['electricity', 'heat', 'cooling'];

const UNIT_COLOURS = [
  '#5d6b7a', '#3f9b5a', '#c98500', '#cc3d4e', '#8a5cb8', '#2878b8', '#19a7b5', '#8c5a3c', '#d56bb0', '#7d8f1c',
  '#f0b95a', '#f09a90', '#9cc4e8', '#9bd3a8', '#c5aee0', '#27405c',
];

/** @param {number} index */
export function unitColour(index) {
  return UNIT_COLOURS[index % UNIT_COLOURS.length];
}

export const AXIS = {
  axisLine: { onZero: false, lineStyle: { color: COLOURS.grey } },
  axisTick: { show: false },
  axisLabel: { color: COLOURS.faint, hideOverlap: true },
  nameTextStyle: { color: COLOURS.faint },
  splitLine: { lineStyle: { color: COLOURS.rule } },
};
export const VALUE_AXIS = { ...AXIS, type: 'value', axisLabel: { ...AXIS.axisLabel, formatter: brief } };
export const LEGEND = { type: 'scroll', top: 0, right: 0, itemWidth: 16, itemHeight: 12, itemGap: 9, textStyle: { color: COLOURS.faint } };

/** Drawn on the canvas, so that no name is ever read as HTML. */
export const TOOLTIP = { renderMode: 'richText', confine: true, textStyle: { fontSize: 12, color: COLOURS.ink } };

/**
 * A chart that is drawn once it is on the page, and follows its size.
 * @param {string} description for those who cannot see it
 * @param {object} option
 * @param {(point: ChartPoint) => void} [onClick]
 */
export function chart(description, option, onClick) {
  const box = element('div', { className: 'chart', role: 'img', ariaLabel: description });
  /** @type {Chart | undefined} */
  let instance;
  const watch = new ResizeObserver(() => {
    if (!box.isConnected) {
      watch.disconnect();
      instance?.dispose();
    } else if (instance) {
      instance.resize();
    } else {
      instance = echarts.init(box);
      instance.setOption({ animation: false, textStyle: { fontFamily: 'system-ui, sans-serif' }, ...option });
      if (onClick) instance.on('click', onClick);
    }
  });
  watch.observe(box);
  return box;
}
