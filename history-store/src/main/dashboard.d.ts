// The rows of the history API, as far as the dashboard reads them, and what it uses of ECharts.

interface SiteSpan { site: string; first_day: string; last_day: string }
interface Enrolment { aggregator: string; programme: string }
interface DaySummary {
  day: string; sequence: number; status: 'open' | 'settled' | 'failed'; method: string; rounds: number;
  settled_round: number | null; warm_start_from: string | null; first_mape_percent: number | null;
  settled_mape_percent: number | null; profit: number | null; emissions_kg: number | null;
  currency: string; timezone: string; failure: string | null; clearing_id: string;
  in_force_clearing_id: string | null; in_force_profit: number | null; in_force_emissions_kg: number | null;
  first_response_error_percent: number | null; saved: number | null; operator_gain: number | null;
}

interface Slot { slot: number; local_time: string }
interface SlotPrice extends Slot { carrier: string; price: number; incentive: number; grid_price: number | null; reference_price: number | null }
interface SlotLoad extends Slot { carrier: string; forecast_kw: number; confirmed_kw: number | null }
interface SlotOutput extends Slot { unit: string; kind: string; output_kw: number }
interface SlotSupply extends Slot { carrier: string; unit: string; kind: string; supply_kw: number }
interface SlotLevel extends Slot { unit: string; level_kwh: number; capacity_kwh: number | null }
interface PlantDay {
  day: string; opening_outdated: boolean; highest_import_kw: number; month_peak_kw: number | null; demand_charge: number;
  unserved_kwh: number; notice_lines: string;
}
interface ChargeStanding { charge: string; period_start: string; per_kw: number; peak_kw: number; billed_kw: number; period_bill: number; added: number }
interface RoundSummary { round: number; mape_percent: number; profit: number | null; answers: number; silences: number; settled: boolean }
interface Attendance {
  aggregator: string; answered: boolean; rounds_missed: number; shifted_kwh: number; substituted_kwh: number;
  curtailed_kwh: number; bill: number; saving: number; rejected: number; passive: boolean;
}

interface HourThresholds { day: string; hour: number; method: string; dead_zone: number; saturation: number; evidence: string }
interface CurvePoint {
  day: string; round: number; method: string; stimulus: number; response_kw: number | null;
  dead_zone: number; saturation: number; cap_kw: number;
}
interface DayBill { day: string; answered: boolean; passive: boolean; bill: number; reference_bill: number; currency: string }
interface Rejection { sent_at: string; reason: string; field: string | null; slot: number | null; excerpt: string | null }

interface SlotTariff extends Slot { day: string; electricity: number; heat: number; cooling: number; grid_price: number; currency: string }

interface Charges { energy: number; incentive: number; deviation: number; amount: number; reference_amount: number | null }
interface MonthStatement extends Charges { aggregator: string; month: string; currency: string; stated_days: number; unstated_days: number;
  adjustment: number; estimated_days: number; closed_at: string | null }
interface DayStatement extends Charges {
  day: string; version: number; metered_kwh: number; promised_kwh: number; delivered_kwh: number; amount_change: number | null; currency: string;
  exported_kwh: number; estimated_kwh: number | null; at_reference_tariff: boolean; adjustment_month: string | null;
}
interface StatementStatus { day: string; version: number | null; missing: string[]; held: string[]; estimated: string[]; notices: string[] }
interface DayProfit { day: string; planned_profit: number; realised_profit: number; currency: string;
  planned_saved: number | null; metered_saved: number | null; metered_saved_margin: number | null }

interface Plan { version: number; from_slot: number; from_time: string; plant_cost: number; import_kwh: number; fuel_kwh: number | null }
interface SlotReading extends Slot { channel: string; slot_start: string; forecast_kw: number; measured_kw: number | null }
interface SlotDelivery extends Slot { carrier: string; awarded_kw: number; metered_kw: number }
interface MonthSaving { days: number; planned_saved: number | null; metered_days: number; metered_saved: number | null; metered_saved_margin: number | null }
interface Action { last_at: string; actor: string; note: string; times: number }

interface AttentionItem { kind: string; day: string; text: string }
interface Downtime { unit: string; max_kw: number; from: string; until: string | null }
interface SiteStatus { site: string; time: string; timezone: string; attention: AttentionItem[]; outages: Downtime[]; converters: string[] }
interface SetPointSlot { start: string; end: string; version: number; kw: Record<string, number>; on: Record<string, boolean>; grid_kw: number }
interface SetPoints { now: SetPointSlot; next: SetPointSlot | null }
interface Planned { plan: { version: number; plant_cost: number } | null; notices: string[] }
interface TakenReadings { days: { day: string }[]; statement: StatementStatus | null; notices: string[] }
interface TakenPrices { days: string[]; notices: string[] }

interface ServedSite { site: string; problems: string[] }
interface Underway { clearing_id: string; day: string; stage: 'waiting' | DaySummary['status']; sequence: number | null; rounds: number; failure: string | null }
interface Accepted { clearings: { day: string }[]; notices: string[]; days?: PreviewDay[] }
interface PreviewDay { day: string; failure: string | null; result: DayResult | null }
interface DayResult {
  currency: string; slots: string[]; warm_start_from: string | null; notices: string[];
  prices: Record<string, number[]>; incentives: Record<string, number[]>; totals: { profit: number; emissions_kg: number };
  dispatch: { grid_kw: number[]; units: Record<string, { output_kw: number[] } | { charge_kw: number[]; discharge_kw: number[] }> };
}

interface Account { aggregator: string; name: string; site: string; site_name: string; time: string; last_day: string | null }
interface Stretch { from_slot: number; until_slot: number; price: number }
interface TenantDay {
  currency: string; scheme: string; slot_minutes: number; slots: string[];
  prices: Record<string, number[]>; incentives: Record<string, number[]>; reference: Record<string, number[]> | null;
  best_hours: Partial<Record<string, { cheapest: Stretch[]; dearest: Stretch[] }>>;
  baseline_kw: Record<string, number[]> | null; metered_kw: Record<string, (number | null)[]>;
  award: { round: number; answered: boolean; response_kw: Record<string, number[]>; load_kw: Record<string, number[]>; bill: number; reference_bill: number } | null;
}
interface CarrierCharges extends Charges { carrier: string; metered_kwh: number; estimated_slots: string[] }
interface TenantStatement extends Charges {
  day: string; version: number; latest_version: boolean; currency: string; amount_change: number | null; adjustment_month: string | null;
  cleared_anew: boolean; at_reference_tariff: boolean; exported_kwh: number; estimated_kwh: number | null; carriers: CarrierCharges[]; rounding: number;
}

interface ChartPoint { dataIndex: number; seriesIndex: number }
interface Chart {
  setOption(option: object): void;
  resize(): void;
  dispose(): void;
  on(event: 'click', handler: (point: ChartPoint) => void): void;
}
declare const echarts: { init(element: HTMLElement): Chart };
