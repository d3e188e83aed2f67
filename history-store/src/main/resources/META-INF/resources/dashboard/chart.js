import { COLOURS } from './colours.js';
import { element } from './dom.js';
import { brief } from './format.js';

export const CARRIERS = ['electricity', 'heat', 'cooling'];

export const AXIS = {
  axisLine: { onZero: false, lineStyle: { color: COLOURS.grey } },
  axisTick: { show: false },
  axisLabel: { color: COLOURS.faint, hideOverlap: true },
  nameTextStyle: { color: COLOURS.faint },
  splitLine: { lineStyle: { color: COLOURS.rule } },
};
export const VALUE_AXIS = { ...AXIS, type: 'value', axisLabel: { ...AXIS.axisLabel, formatter: brief } };
export const LEGEND = {
  type: 'scroll', top: 0, right: 0, itemWidth: 16, itemHeight: 12, itemGap: 9,
  textStyle: { color: COLOURS.faint }, pageTextStyle: { color: COLOURS.faint }, pageIconColor: COLOURS.faint, pageIconInactiveColor: COLOURS.rule, inactiveColor: COLOURS.rule,
};

/** Drawn on the canvas, so that no name is ever read as HTML. */
export const TOOLTIP = {
  renderMode: 'richText', confine: true, backgroundColor: COLOURS.paper, borderColor: COLOURS.rule, textStyle: { fontSize: 12, color: COLOURS.ink },
};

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
