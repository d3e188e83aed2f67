// Fills the page's sections from study.json.

/** @typedef {"electricity" | "heat" | "cooling"} Carrier */
/** @typedef {Record<Carrier, number[]>} ByCarrier */
/**
 * @typedef {{scenario: number, method: string, profit: number, cost: number, sales: number, aggregator_cost: number,
 *   emissions_kg: number, curtailed_percent: number, mape_percent: number, rmse_kw: number, interactions: number,
 *   seconds: number, gap_percent?: number, exact_model?: boolean, generations?: number}} Scenario
 * @typedef {{day: string, warm: boolean, interactions: number, first_mape_percent: number, profit: number,
 *   seconds: number}} Start
 */
/**
 * @typedef {object} Findings
 * @property {string} site
 * @property {string} day
 * @property {string} currency
 * @property {number | null} bill_cap
 * @property {Scenario[]} scenarios
 * @property {{claim: string, paper_percent: number, gd_drpr_percent: number | null,
 *   gd_drpr_paper_percent: number | null}[]} claims
 * @property {{slots: string[], load_kw: ByCarrier, pv_kw: number[], wind_kw: number[], grid_price: number[]}} forecast
 * @property {{method: string, prices: ByCarrier, incentives: ByCarrier, load_kw: ByCarrier}[]} tariffs
 * @property {{scenario: number, method: string, settled_round: number, mape_percent_by_round: number[],
 *   deviation_kw: ByCarrier, grid_kw: number[], units: {name: string, kw: number[]}[],
 *   largest_kw: number, moved_kwh: number}[]} redispatch
 * @property {(Scenario & {share_percent: number})[]} renewable_share
 * @property {{variation_percent: number, method: string, mape_percent_by_round: number[]}[]} discomfort
 * @property {{step_size: number, mape_percent_by_step: number[], interactions: number, mape_percent: number,
 *   profit: number}[]} step_size
 * @property {Start[]} warm_start
 * @property {{bill_cap: number | null, profit: number, gain: number, extra_bills: number, discomfort: number,
 *   plant_savings: number, from_customers: number, really_saved: number}[]} profit_split
 * @property {{error_percent: number, method: string, days: number, planned_profit: number, profit: number,
 *   unserved_kwh: number, spilt_kwh: number, profit_by_seed: number[]}[]} forecast_error
 * @property {{trial: string, reason: string}[]} left_out
 */

/** @type {Findings} */
const study = JSON.parse(part("findings").textContent ?? "");
const money = study.currency;
const times = study.forecast.slots.map((start) => start.slice(11, 16));
const revised = study.tariffs.filter((tariff) => tariff.method !== "fixed");

/** @type {Carrier[]} */
const CARRIERS = ["electricity", "heat", "cooling"];
const OURS = "gd-drpr";
/** @type {Record<string, string>} */
const COLOURS = {
  "gd-drpr": PALETTE[0],
  "gd-drpr-paper": PALETTE[1],
  fixed: GREY,
  electricity: PALETTE[4],
  heat: PALETTE[3],
  cooling: PALETTE[5],
};
const MEANINGS = [
  "No response",
  "Most profit",
  "Most profit",
  "Least cost, as planned",
  "Least cost, redispatched",
  "Least cost, as planned",
  "Least cost, redispatched",
  "Full information",
  "Genetic algorithm",
];

/** @param {string} word */
const capital = (word) => word[0].toUpperCase() + word.slice(1);
/** @param {ByCarrier} series @returns {Line[]} */
const byCarrier = (series) => CARRIERS.map((name) => ({ name, values: series[name], colour: COLOURS[name] }));
/** @param {ByCarrier} series */
const isNone = (series) => CARRIERS.every((carrier) => series[carrier].every((value) => value === 0));
/** @param {number[][]} series */
const counting = (series) => Array.from({ length: Math.max(0, ...series.map((one) => one.length)) }, (_, i) => i + 1);
/** @param {{method: string}} row */
const isOurs = (row) => row.method === OURS;

/** @param {Scenario} row @param {Scenario[]} peers @returns {number | null} */
function percentOfOptimum(row, peers) {
  const optimum = peers.find((peer) => peer.scenario === 8);
  return optimum && optimum.profit > 0 && (row.scenario < 4 || row.scenario > 7)
    ? (100 * row.profit) / optimum.profit
    : null;
}

/** A column of figures. @param {string} head @param {string} key @param {number} [digits] @param {string} [unit] */
function figures(head, key, digits = 0, unit = "") {
  return { head, cell: (/** @type {Object<string, any>} */ row) => number(row[key], digits, unit) };
}

/** @type {Column<{scenario: number, method: string}>[]} */
const NAMES = [
  { head: "Scenario", cell: (row) => `${row.scenario}. ${MEANINGS[row.scenario - 1]}`, words: true },
  { head: "Method", cell: (row) => row.method, words: true },
];

function headlines() {
  document.title = `Deadband study: ${study.site}, ${study.day}`;
  part("title").textContent = `${study.site}, ${study.day}`;
  const ours = /** @type {Scenario} */ (study.scenarios.find(isOurs));
  const fixed = study.scenarios.find((row) => row.scenario === 2);
  const split = study.profit_split.find((row) => row.bill_cap === study.bill_cap);
  const share = percentOfOptimum(ours, study.scenarios);
  const cards = [
    [`${number(ours.profit)} ${money}`, `profit with gd-drpr, in ${ours.interactions} interaction${ours.interactions === 1 ? "" : "s"}`],
    share != null && [number(share, 3, "%"), "of the profit with full information"],
    fixed && [number(ours.mape_percent, 3, "%"), `error in the expected load, against ${number(fixed.mape_percent, 2, "%")} without revision`],
    split && [`${number(split.really_saved)} ${money}`, `really saved, of a gain of ${number(split.gain)} ${money} over the reference tariff`],
  ];
  for (const card of cards) {
    if (card) part("headlines").append(element("div", "card", element("b", "", card[0]), card[1]));
  }
}

function leftOut() {
  part("left-out").hidden = part("incomplete").hidden = study.left_out.length === 0;
  /** @param {string} reason */
  const trials = (reason) => study.left_out.filter((row) => row.reason === reason).map((row) => row.trial);
  table("left-out", [...new Set(study.left_out.map((row) => row.reason))], [
    { head: "Why", cell: capital, words: true },
    { head: "Trials", cell: (reason) => capital(trials(reason).join("; ")), words: true },
  ]);
}

function scenarios() {
  table("scenarios", study.scenarios, [
    ...NAMES,
    figures(`Profit ${money}`, "profit"),
    { head: "Of scenario 8", cell: (row) => number(percentOfOptimum(row, study.scenarios), 3, "%") },
    figures(`Sales ${money}`, "sales"),
    figures(`Cost ${money}`, "cost"),
    figures(`Aggregators' cost ${money}`, "aggregator_cost"),
    figures("Emissions kg", "emissions_kg"),
    figures("MAPE", "mape_percent", 3, "%"),
    figures("RMSE kW", "rmse_kw", 2),
    figures("Interactions", "interactions"),
  ], isOurs);
  const optimum = study.scenarios.find((row) => row.scenario === 8);
  if (optimum) {
    note("scenarios", `Scenario 8 is solved to a gap of ${number(optimum.gap_percent, 3, "%")}` + (optimum.exact_model
      ? ", against the customers' true curves."
      : ", but in a model that sums the customer groups and ignores noise. Its profit is real, yet no upper bound."));
  }
  const genetic = study.scenarios.find((row) => row.scenario === 9);
  if (genetic) note("scenarios", `Scenario 9 ran ${genetic.generations} generations, with one price an hour. Every tariff that it tried counts.`);
  note("scenarios", "Scenarios 4 to 7 ignore sales when they set prices, so compare their costs, not their profits.");
}

function profitSplit() {
  const rows = study.profit_split;
  /** @param {{bill_cap: number | null}} row */
  const name = (row) => (row.bill_cap == null ? "No bill_cap" : `bill_cap ${number(row.bill_cap, 2)}`);
  table("profit-split", rows, [
    { head: money, cell: name, words: true },
    figures("Profit", "profit"),
    figures("Gain", "gain"),
    figures("Extra bills", "extra_bills"),
    figures("Discomfort", "discomfort"),
    figures("Plant savings", "plant_savings"),
    figures("Taken from customers", "from_customers"),
    figures("Really saved", "really_saved"),
  ]);
  const lines = [
    { name: "taken from customers", values: rows.map((row) => row.from_customers), colour: PALETTE[3] },
    { name: "really saved", values: rows.map((row) => row.really_saved), colour: PALETTE[2] },
  ];
  if (rows.length > 0) plots("profit-split", 1, [{ title: `Gain, ${money}`, x: rows.map(name), lines, look: "bars", digits: 0 }]);
}

function claims() {
  /** @param {number | null} ours @param {number} paper */
  const judged = (ours, paper) => element(ours != null && ours >= paper ? "b" : "span", "", number(ours, 2, "%"));
  table("claims", study.claims, [
    { head: "Result", cell: (row) => row.claim, words: true },
    figures("The paper", "paper_percent", 2, "%"),
    { head: "gd-drpr", cell: (row) => judged(row.gd_drpr_percent, row.paper_percent) },
    { head: "gd-drpr-paper", cell: (row) => judged(row.gd_drpr_paper_percent, row.paper_percent) },
  ]);
}

function theDay() {
  const { load_kw, pv_kw, wind_kw, grid_price } = study.forecast;
  plots("forecast", 3, [
    { title: "Loads, kW", x: times, lines: byCarrier(load_kw) },
    {
      title: "Sun and wind, kW",
      x: times,
      lines: [{ name: "PV", values: pv_kw, colour: PALETTE[1] }, { name: "wind", values: wind_kw, colour: PALETTE[2] }],
    },
    { title: `Grid price, ${money}/kWh`, x: times, lines: [{ name: "grid", values: grid_price, colour: GREY }], look: "steps", digits: 4 },
  ]);
  plots("loads", 3, CARRIERS.map((carrier) => ({
    title: `${capital(carrier)}, kW`,
    x: times,
    lines: [
      { name: "before", values: load_kw[carrier], colour: GREY, dashed: true },
      ...revised.map(({ method, load_kw }) => ({ name: method, values: load_kw[carrier], colour: COLOURS[method] })),
    ],
  })));
  plots("prices", 2, revised.flatMap(({ method, prices, incentives }) => [
    { title: `Prices by ${method}, ${money}/kWh`, x: times, lines: byCarrier(prices), look: "steps", digits: 4 },
    { title: `Incentives by ${method}${isNone(incentives) ? ": none are offered" : `, ${money}/kWh`}`, x: times, lines: byCarrier(incentives), look: "steps", digits: 4 },
  ]));
}

function redispatch() {
  table("redispatch", study.redispatch, [
    ...NAMES,
    { head: "Settled on round", cell: (row) => `${row.settled_round} of ${row.mape_percent_by_round.length}` },
    { head: "Its MAPE", cell: (row) => number(row.mape_percent_by_round[row.settled_round - 1], 3, "%") },
    { head: "Last round's", cell: (row) => number(row.mape_percent_by_round.at(-1), 3, "%") },
    figures("Largest adjustment kW", "largest_kw", 2),
    figures("All adjustments kWh", "moved_kwh", 1),
  ], isOurs);
  const stacks = study.redispatch.flatMap((row) => times.flatMap((_, slot) => [1, -1].map((side) =>
    [row.grid_kw, ...row.units.map((unit) => unit.kw)].reduce((sum, kw) => sum + Math.max(0, side * kw[slot]), 0))));
  plots("redispatch", 3, study.redispatch.map((row) => ({
    title: `Scenario ${row.scenario}, ${row.method}, kW`,
    x: times,
    lines: [
      { name: "from the grid", values: row.grid_kw, colour: GREY },
      ...row.units.map((unit) => ({ name: unit.name, values: unit.kw })),
    ],
    look: "stacked",
    range: [-ceiling(stacks), ceiling(stacks)],
    digits: 2,
  })));
  plots("deviation", 3, CARRIERS.map((carrier) => ({
    title: `${capital(carrier)}, kW`,
    x: times,
    lines: study.redispatch.map(({ scenario, method, deviation_kw }) => ({
      name: `${scenario - 1}: ${method}`,
      values: deviation_kw[carrier],
      colour: COLOURS[method],
    })),
    digits: 2,
  })));
}

function discomfort() {
  const shades = ["#a9cfe9", "#6fb0dc", "#3389c5", "#0b5f9f", "#08345c"];
  plots("discomfort", 2, [OURS, "gd-drpr-paper"].map((method) => {
    const rows = study.discomfort.filter((row) => row.method === method);
    return {
      title: `MAPE of ${method}, %`,
      x: counting(rows.map((row) => row.mape_percent_by_round)),
      xName: "interaction",
      lines: rows.map((row, i) => ({ name: `±${row.variation_percent}%`, values: row.mape_percent_by_round, colour: shades[i] })),
      look: "points",
      range: [0, ceiling(study.discomfort.flatMap((row) => row.mape_percent_by_round))],
      digits: 3,
    };
  }));
}

function stepSize() {
  const rows = study.step_size;
  /** @param {{step_size: number}} row */
  const name = (row) => `α = ${Number(row.step_size.toPrecision(3))}`;
  plots("step-size", 1, [{
    title: "MAPE after each inner step, %",
    x: counting(rows.map((row) => row.mape_percent_by_step)),
    xName: "inner step",
    lines: rows.map((row) => ({ name: name(row), values: row.mape_percent_by_step })),
    digits: 3,
  }]);
  table("step-size", rows, [
    { head: "Step size", cell: name, words: true },
    { head: "Inner steps", cell: (row) => number(row.mape_percent_by_step.length) },
    figures("Interactions", "interactions"),
    figures("Last MAPE", "mape_percent", 3, "%"),
    figures(`Profit ${money}`, "profit"),
  ]);
}

function renewables() {
  const rows = study.renewable_share;
  /** @param {{share_percent: number}} row */
  const peers = (row) => rows.filter((peer) => peer.share_percent === row.share_percent);
  table("renewables", rows, [
    { head: "Share", cell: (row) => `${row.share_percent}%`, words: true },
    ...NAMES,
    figures("Interactions", "interactions"),
    figures("Seconds", "seconds", 1),
    figures("Emissions kg", "emissions_kg"),
    figures("Left unused", "curtailed_percent", 2, "%"),
    figures(`Profit ${money}`, "profit"),
    { head: "Of scenario 8", cell: (row) => number(percentOfOptimum(row, peers(row)), 3, "%") },
  ], isOurs);
}

function hourlyMeans() {
  if (times.every((time) => time.endsWith(":00"))) return;
  ["step-size", "renewables", "forecast-error"].forEach((id) => note(id, "This experiment runs on the day's hourly means."));
}

function warmStart() {
  const days = [...new Set(study.warm_start.map((row) => row.day))];
  const starts = [true, false].map((warm) => ({
    name: warm ? "warm" : "cold",
    colour: warm ? PALETTE[0] : GREY,
    rows: days.map((day) => study.warm_start.find((row) => row.day === day && row.warm === warm)),
  }));
  /** @param {(row: Start) => number} figure @returns {Line[]} */
  const lines = (figure) =>
    starts.map(({ name, colour, rows }) => ({ name, colour, values: rows.map((row) => (row ? figure(row) : null)) }));
  plots("warm-start", 2, [
    { title: "MAPE of the first offer, %", x: days, lines: lines((row) => row.first_mape_percent), look: "bars", digits: 3 },
    { title: "Interactions", x: days, lines: lines((row) => row.interactions), look: "bars", digits: 0 },
  ]);
  const both = days.map((_, i) => i).filter((i) => starts.every((start) => start.rows[i]));
  /** @param {{rows: (Start | undefined)[]}} start @param {(row: Start) => number} figure */
  const total = (start, figure) => both.reduce((sum, i) => sum + figure(/** @type {Start} */ (start.rows[i])), 0);
  table("warm-start", starts, [
    { head: `Over ${both.length} day${both.length === 1 ? "" : "s"}`, cell: (start) => capital(start.name), words: true },
    { head: "Interactions", cell: (start) => number(total(start, (row) => row.interactions)) },
    { head: "Mean MAPE of the first offer", cell: (start) => number(total(start, (row) => row.first_mape_percent) / both.length, 3, "%") },
    { head: `Profit ${money}`, cell: (start) => number(total(start, (row) => row.profit)) },
    { head: "Seconds", cell: (start) => number(total(start, (row) => row.seconds), 1) },
  ]);
}

function forecastError() {
  const rows = study.forecast_error;
  const errors = [...new Set(rows.map((row) => row.error_percent))];
  /** @param {number} error @param {string} method */
  const find = (error, method) => rows.find((row) => row.error_percent === error && row.method === method);
  /** Over no market, seed by seed. @param {typeof rows[0]} row */
  const gains = (row) => row.profit_by_seed.map((profit, seed) => profit - (find(row.error_percent, "none")?.profit_by_seed[seed] ?? NaN));
  /** @param {"profit" | "unserved_kwh"} key @returns {Line[]} */
  const lines = (key) => [...new Set(rows.map((row) => row.method))].map((method) =>
    ({ name: method, colour: COLOURS[method] ?? PALETTE[2], values: errors.map((error) => find(error, method)?.[key] ?? null) }));
  const x = errors.map((error) => `${error}%`);
  plots("forecast-error", 2, [
    { title: `Realised profit, ${money}`, x, lines: lines("profit"), look: "bars", digits: 0 },
    { title: "Unserved energy, kWh", x, lines: lines("unserved_kwh"), look: "bars" },
  ]);
  table("forecast-error", rows, [
    { head: "Error", cell: (row) => `${row.error_percent}%`, words: true },
    { head: "Market", cell: (row) => row.method, words: true },
    figures("Days", "days"),
    figures(`Planned ${money}`, "planned_profit"),
    figures(`Realised ${money}`, "profit"),
    { head: "Gain over none, by seed", cell: (row) => (row.method === "none" ? "" : `${number(Math.min(...gains(row)))} to ${number(Math.max(...gains(row)))}`) },
    figures("Unserved kWh", "unserved_kwh", 1),
    figures("Spilt kWh", "spilt_kwh", 1),
  ], isOurs);
}

function contents() {
  for (const section of document.querySelectorAll("section:not([hidden])")) {
    const link = element("a", "", section.querySelector("h2")?.textContent ?? "");
    link.setAttribute("href", `#${section.id}`);
    document.querySelector("nav")?.append(link);
  }
}

[headlines, leftOut, scenarios, profitSplit, claims, theDay, redispatch, discomfort, stepSize, renewables, hourlyMeans,
  warmStart, forecastError, contents].forEach((fill) => fill());
