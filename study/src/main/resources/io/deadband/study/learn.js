// Fills the page from learn.json.

/** @typedef {{value: number, low: number, high: number}} Interval */
/** @typedef {"above" | "below"} Side */
/** @typedef {{model: string, error: Interval | null, excess: Interval | null}} ScoreRow */
/** @typedef {{side: Side, predicted_percent: Interval | null, metered_percent: Interval | null}} Change */
/** @typedef {(number | null)[]} Values */
/**
 * @typedef {{date: string, times: string[], events: boolean[], price: Values, load_kw: Values, baseline_kw: Values,
 *   expected_kw: Values, low_kw: Values, high_kw: Values}} Day
 */
/**
 * @type {{file: string, from: string, to: string, has_control: boolean, has_temperature: boolean, usual_price: number,
 *   scores: {days: number, event_slots: number, usual_slots: number, event_rmse_kw: ScoreRow[], baseline_cv_percent: ScoreRow[],
 *     coverage_percent: Interval | null, event_coverage_percent: Interval | null, changes: Change[]},
 *   sides: {side: Side, hourly_percent: number[]}[], shown: string[], undetermined: string[],
 *   first_guess: {yaml: string} | null, days: Day[]}}
 */
const report = JSON.parse(part("findings").textContent ?? "");
const scores = report.scores;

const SIDES = {
  above: { name: "Above the usual price", colour: PALETTE[3] },
  below: { name: "Below the usual price", colour: PALETTE[2] },
};

/** The decimals that show three digits of the largest value. @param {Values} values @returns {number} */
function decimals(values) {
  const most = values.reduce((/** @type {number} */ largest, value) => Math.max(largest, Math.abs(value ?? 0)), 0);
  return most > 0 ? Math.min(8, Math.max(0, 2 - Math.floor(Math.log10(most)))) : 1;
}

const kwDigits = decimals(report.days.flatMap((day) => day.expected_kw)) + 1;

/** @param {Interval | null} interval @param {number} digits @param {string} [unit] @returns {string} */
const ranged = (interval, digits, unit = "") =>
  interval ? `${number(interval.value, digits, unit)} (${number(interval.low, digits)} to ${number(interval.high, digits)})` : "–";

/** @param {string} id @param {string[]} sentences @param {string} otherwise */
function say(id, sentences, otherwise) {
  part(id).append(...(sentences.length > 0 ? sentences : [otherwise]).map((sentence) => element("p", "", sentence)));
}

/** @param {ScoreRow[]} rows @param {string} head @param {number} digits */
function rivals(rows, head, digits) {
  table("rivals", rows, [
    { head: "Model", cell: (row) => row.model, words: true },
    { head, cell: (row) => ranged(row.error, digits) },
    { head: "More than Deadband", cell: (row) => (row === rows[0] ? "" : ranged(row.excess, digits)) },
  ], (row) => row === rows[0]);
}

/** The sum over those of a day's metered slots that are chosen. @param {Day} day @param {(slot: number, loadKw: number) => number} value */
const sum = (day, value) =>
  day.load_kw.reduce((/** @type {number} */ total, kw, slot) => total + (kw == null || day.expected_kw[slot] == null ? 0 : value(slot, kw)), 0);

/** @param {Day} day @param {Values} predicted @returns {number | null} */
function rmse(day, predicted) {
  const count = sum(day, () => 1);
  return count > 0 ? Math.sqrt(sum(day, (slot, kw) => (kw - (predicted[slot] ?? 0)) ** 2) / count) : null;
}

/** The mean load over the baseline in a day's events, in kW. @param {Day} day @param {Values} load @returns {number | null} */
function eventChange(day, load) {
  const count = sum(day, (slot) => Number(day.events[slot]));
  return count > 0 ? sum(day, (slot) => (day.events[slot] ? (load[slot] ?? 0) - (day.baseline_kw[slot] ?? 0) : 0)) / count : null;
}

/** @param {Day} day */
function show(day) {
  part("day-plots").replaceChildren();
  plots("day-plots", 2, [
    {
      title: "Load, kW",
      x: day.times,
      digits: kwDigits,
      lines: [
        { name: "80% band", values: day.low_kw, colour: "#b5cfe6" },
        { name: "80% band", values: day.high_kw, colour: "#b5cfe6" },
        { name: "Baseline", values: day.baseline_kw, colour: GREY, dashed: true },
        { name: "Expected", values: day.expected_kw, colour: PALETTE[0] },
        { name: "Metered", values: day.load_kw, colour: PALETTE[1] },
      ],
    },
    { title: "Price per kWh", x: day.times, look: "steps", digits: decimals(day.price) + 1, lines: [{ name: "Price", values: day.price }] },
  ]);
}

part("title").textContent = `${report.file}, ${report.from} to ${report.to}`;
part("inputs").textContent = [
  report.has_control ? "The control group’s load on the day was known." : "",
  report.has_temperature ? "The day’s temperature was known." : "",
  `The usual price is ${Number(report.usual_price.toPrecision(6))}.`,
].join(" ");
part("headlines").append(...[
  [number(scores.event_rmse_kw[0].error?.value, kwDigits, " kW"), `RMSE in ${number(scores.event_slots)} slots at an unusual price`],
  [number(scores.baseline_cv_percent[0].error?.value, 1, "%"), `CV(RMSE) of the baseline in ${number(scores.usual_slots)} other slots`],
  [number(scores.coverage_percent?.value, 1, "%"), "of loads lay in the 80% band"],
].map(([figure, words]) => element("div", "card", element("b", "", figure), words)));

say("shown", report.shown, "No response could be measured.");
if (report.first_guess) {
  part("shown").append(element("p", "", "First guesses for an aggregator’s programmes in site.yaml:"),
    element("div", "scroll", element("code", "", report.first_guess.yaml)));
}
plots("shown", 1, [{
  title: "Fitted change in load at the furthest prices, by local hour, %",
  x: Array.from({ length: 24 }, (_, hour) => hour),
  look: "bars",
  lines: report.sides.filter((side) => side.hourly_percent.length > 0).map((side) => ({ ...SIDES[side.side], values: side.hourly_percent })),
}]);
say("undetermined", report.undetermined, "The dead zone and the saturation are located on both sides of the usual price.");
note("undetermined", "Nor can meters show why the load moved. If prices were high because of something that also moves the load, and the file does not have it, its effect is taken for a response.");

rivals(scores.event_rmse_kw, "RMSE in events, kW", kwDigits);
rivals(scores.baseline_cv_percent, "CV(RMSE) at the usual price, %", 2);
table("rivals", scores.changes, [
  { head: "Load over the baseline", cell: (change) => SIDES[change.side].name, words: true },
  { head: "Predicted, %", cell: (change) => ranged(change.predicted_percent, 1) },
  { head: "Metered, %", cell: (change) => ranged(change.metered_percent, 1) },
]);
note("rivals", `The 80% band held ${ranged(scores.coverage_percent, 1, "%")} of all loads, and ${ranged(scores.event_coverage_percent, 1, "%")} in events. A dash means that too few days bear on a figure.`);

const chosen = /** @type {HTMLSelectElement} */ (part("chosen"));
const moved = report.days.map((day) => day.expected_kw.reduce(
  (/** @type {number} */ total, kw, slot) => total + (kw == null ? 0 : Math.abs(kw - (day.baseline_kw[slot] ?? 0))), 0));
chosen.append(...report.days.map((day) => new Option(day.events.includes(true) ? `${day.date}, with events` : day.date)));
chosen.selectedIndex = moved.lastIndexOf(Math.max(...moved));
chosen.addEventListener("change", () => show(report.days[chosen.selectedIndex]));
show(report.days[chosen.selectedIndex]);

/** @param {Day} day @returns {string} */
const label = (day) => (report.from.slice(0, 4) === report.to.slice(0, 4) ? day.date.slice(5) : day.date);

const eventDays = report.days.filter((day) => eventChange(day, day.load_kw) != null);
plots("days", 2, [
  {
    title: "RMSE of the day, kW",
    x: report.days.map(label),
    digits: kwDigits,
    lines: [
      { name: "No response", colour: GREY, values: report.days.map((day) => rmse(day, day.baseline_kw)) },
      { name: "Deadband", colour: PALETTE[0], values: report.days.map((day) => rmse(day, day.expected_kw)) },
    ],
  },
  {
    title: "Mean load over the baseline in the day’s events, kW",
    x: eventDays.map(label),
    look: "bars",
    digits: kwDigits,
    lines: eventDays.length === 0 ? [] : [
      { name: "Expected", colour: PALETTE[0], values: eventDays.map((day) => eventChange(day, day.expected_kw)) },
      { name: "Metered", colour: PALETTE[1], values: eventDays.map((day) => eventChange(day, day.load_kw)) },
    ],
  },
]);
