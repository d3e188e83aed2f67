"use strict";
// Tables and plots. Whatever they are given is shown as text, never read as markup.

/** @typedef {{name: string, values: (number | null)[], colour?: string, dashed?: boolean}} Line */
/**
 * @typedef {object} Plot
 * @property {string} title
 * @property {(string | number)[]} x
 * @property {Line[]} lines
 * @property {string} [xName]
 * @property {"steps" | "bars" | "stacked" | "points"} [look] plain lines if absent
 * @property {number} [digits]
 * @property {[number, number]} [range] for plots that share a scale
 */
/**
 * @template Row
 * @typedef {{head: string, cell: (row: Row) => string | Node, words?: boolean}} Column
 */

const PALETTE = ["#0b6bb5", "#e08a00", "#1a9c78", "#c8402f", "#8560b5", "#56b4e9", "#cc79a7", "#7a6a3a", "#9bb53c"];
const GREY = "#7b8794";

/** @param {string} tag @param {string} className @param {(string | Node)[]} children @returns {HTMLElement} */
function element(tag, className, ...children) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

/** @param {string} id @returns {HTMLElement} */
function part(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/** @param {number | null | undefined} value @param {number} [digits] @param {string} [unit] @returns {string} */
function number(value, digits = 0, unit = "") {
  if (value == null || !Number.isFinite(value)) return "–";
  const tidy = Math.abs(value) < 0.5 * 10 ** -digits ? 0 : value;
  return tidy.toLocaleString("en-US", { minimumFractionDigits: digits, maximumFractionDigits: digits }) + unit;
}

/** The next round number, for the end of an axis. @param {number[]} values @returns {number} */
function ceiling(values) {
  const most = Math.max(0.01, ...values);
  const unit = 10 ** Math.floor(Math.log10(most));
  return Number((Math.ceil(most / unit) * unit).toPrecision(2));
}

/** @param {string} id @param {string} text */
function note(id, text) {
  part(id).append(element("p", "note", text));
}

/**
 * @template Row
 * @param {string} id @param {Row[]} rows @param {Column<Row>[]} columns
 * @param {(row: Row) => boolean} [marked]
 */
function table(id, rows, columns, marked = () => false) {
  if (rows.length === 0) return note(id, "Nothing to show: see “Left out”.");
  /** @param {string} tag @param {(column: Column<Row>) => string | Node} content */
  const cells = (tag, content) => columns.map((column) =>
    Object.assign(element(tag, column.words ? "words" : "", content(column)), { title: column.head }));
  const head = element("thead", "", element("tr", "", ...cells("th", (column) => column.head)));
  const body = rows.map((row) => element("tr", marked(row) ? "ours" : "", ...cells("td", (column) => column.cell(row))));
  part(id).append(element("div", "scroll", element("table", "", head, element("tbody", "", ...body))));
}

/** @param {string} id @param {number} across @param {Plot[]} list */
function plots(id, across, list) {
  const shown = list.filter((plot) => plot.lines.length > 0);
  const grid = element("div", "plots");
  grid.style.setProperty("--across", String(across));
  part(id).append(grid);
  for (const plot of shown) {
    const box = element("div", "plot");
    box.setAttribute("role", "img");
    box.setAttribute("aria-label", plot.title);
    grid.append(element("figure", "", element("figcaption", "", plot.title), box));
    const chart = echarts.init(box, null, { renderer: "svg" });
    const draw = () => chart.setOption(options(plot, box.clientWidth));
    draw();
    new ResizeObserver(() => {
      chart.resize();
      draw();
    }).observe(box);
  }
}

/** @param {Plot} plot @param {number} widthPx */
function options(plot, widthPx) {
  const bars = plot.look === "bars" || plot.look === "stacked";
  // A step begins at its label, so the last one needs a label to end at.
  const steps = plot.look === "steps";
  const digits = plot.digits ?? 1;
  const legendPx = plot.lines.reduce((sum, line) => sum + 34 + 7 * Math.min(line.name.length, 24), 0);
  const legendRows = Math.ceil(legendPx / widthPx);
  const scrolls = legendRows > 5;
  return {
    animation: false,
    color: PALETTE,
    textStyle: { fontFamily: "system-ui, sans-serif" },
    grid: { left: 8, right: 18, top: 14, bottom: 14 + 22 * (scrolls ? 1 : legendRows) + (plot.xName ? 20 : 0), containLabel: true },
    legend: {
      type: scrolls ? "scroll" : "plain",
      bottom: 4,
      padding: 0,
      itemGap: 10,
      itemWidth: 14,
      itemHeight: bars ? 10 : 3,
      icon: "rect",
      formatter: (/** @type {string} */ name) => (name.length > 24 ? name.slice(0, 23) + "…" : name),
    },
    tooltip: {
      trigger: "axis",
      renderMode: "richText",
      confine: true,
      valueFormatter: (/** @type {number | null} */ value) => number(value, digits),
    },
    xAxis: {
      type: "category",
      data: steps ? [...plot.x, "24:00"] : plot.x,
      name: plot.xName,
      nameLocation: "middle",
      nameGap: 26,
      boundaryGap: bars,
      axisLine: { onZero: false },
    },
    yAxis: {
      type: "value",
      min: plot.range?.[0],
      max: plot.range?.[1],
      minInterval: 10 ** -digits,
      splitLine: { lineStyle: { color: "#e9edf1" } },
    },
    series: plot.lines.map((line) => ({
      name: line.name,
      type: bars ? "bar" : "line",
      // Without rounding, a plot of nothing would magnify the solver's last digits.
      data: [...line.values, ...(steps ? line.values.slice(-1) : [])].map((value) => (value == null ? null : Number(value.toFixed(digits)))),
      color: line.colour,
      stack: plot.look === "stacked" ? "all" : undefined,
      step: steps && "end",
      showSymbol: plot.look === "points" || line.values.length === 1,
      symbol: "circle",
      symbolSize: 6,
      barMaxWidth: 56,
      lineStyle: { width: 2, type: line.dashed ? "dashed" : "solid" },
    })),
  };
}
