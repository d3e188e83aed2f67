// Fills the page from backtest.json.

/** @typedef {{cost: number, demand_charge: number, unserved_kwh: number, spilt_kwh: number, peak_kw: number, emissions_kg: number}} Account */
/** @typedef {{operated: Account, following_plan: Account, hindsight: Account}} Ways */
/** @typedef {Ways & {period: string}} Period */
/**
 * @type {{site: string, currency: string, from: string, to: string, profit: number, total: Ways,
 *   above_hindsight_percent: number | null, months: Period[], days: Period[], failed_days: string[]}}
 */
const backtest = JSON.parse(part("findings").textContent ?? "");

/** @type {{key: keyof Ways, name: string, colour: string}[]} */
const WAYS = [
  { key: "operated", name: "Planned again", colour: PALETTE[0] },
  { key: "following_plan", name: "Following the plan", colour: PALETTE[1] },
  { key: "hindsight", name: "Hindsight", colour: GREY },
];

/** @param {Ways} ways @param {keyof Ways} key */
const above = (ways, key) => (100 * (ways[key].cost - ways.hindsight.cost)) / Math.abs(ways.hindsight.cost);

/** @param {Period[]} periods @param {(ways: Ways, key: keyof Ways) => number} figure @param {typeof WAYS} [ways] @returns {Line[]} */
const lines = (periods, figure, ways = WAYS) =>
  ways.map(({ key, name, colour }) => ({ name, colour, values: periods.map((period) => figure(period, key)) }));

part("title").textContent = `${backtest.site}, ${backtest.from} to ${backtest.to}`;
part("headlines").append(...[
  [number(backtest.total.operated.cost), `${backtest.currency} is what the plant cost`],
  [number(backtest.above_hindsight_percent, 2, "%"), "more than with hindsight"],
  [number(above(backtest.total, "following_plan"), 2, "%"), "more if it had followed the day-ahead plan"],
  [number(backtest.total.operated.unserved_kwh), "kWh went unserved"],
].map(([figure, words]) => element("div", "card", element("b", "", figure), words)));

table("ways", WAYS, [
  { head: "Way", cell: (way) => way.name, words: true },
  { head: `Cost ${backtest.currency}`, cell: ({ key }) => number(backtest.total[key].cost) },
  { head: "Above hindsight", cell: ({ key }) => number(above(backtest.total, key), 2, "%") },
  { head: `Demand charge ${backtest.currency}`, cell: ({ key }) => number(backtest.total[key].demand_charge) },
  { head: "Unserved kWh", cell: ({ key }) => number(backtest.total[key].unserved_kwh, 1) },
  { head: "Spilt kWh", cell: ({ key }) => number(backtest.total[key].spilt_kwh, 1) },
  { head: "Emissions kg", cell: ({ key }) => number(backtest.total[key].emissions_kg) },
], ({ key }) => key === "operated");
if (backtest.failed_days.length > 0) {
  note("ways", `These days could not be cleared, and were run with no response: ${backtest.failed_days.join(", ")}.`);
}

const months = backtest.months.map((month) => month.period);
plots("months", 2, [
  { title: "Cost above hindsight, %", x: months, look: "bars", digits: 2, lines: lines(backtest.months, above, WAYS.slice(0, 2)) },
  { title: "The month's peak, kW", x: months, look: "bars", digits: 0, lines: lines(backtest.months, (ways, key) => ways[key].peak_kw) },
]);
table("months", backtest.months, [
  { head: "Month", cell: (month) => month.period, words: true },
  ...WAYS.map(({ key, name }) => ({ head: `${name}, ${backtest.currency}`, cell: (/** @type {Period} */ month) => number(month[key].cost) })),
  ...WAYS.map(({ key, name }) => ({ head: `${name}, peak kW`, cell: (/** @type {Period} */ month) => number(month[key].peak_kw) })),
  { head: "Unserved kWh", cell: (month) => number(month.operated.unserved_kwh, 1) },
]);

const days = backtest.days.map((day) => day.period);
plots("days", 2, [
  { title: `Cost without the demand charge, ${backtest.currency}`, x: days, digits: 0, lines: lines(backtest.days, (ways, key) => ways[key].cost - ways[key].demand_charge) },
  { title: "Unserved energy, kWh", x: days, look: "bars", lines: lines(backtest.days, (ways, key) => ways[key].unserved_kwh) },
]);
