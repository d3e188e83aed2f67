alter table market.clearing
    drop constraint clearing_objective_check,
    add constraint clearing_objective_check check (objective in ('profit', 'cost', 'welfare'));

alter table market.round add response_error_percent double precision check (response_error_percent >= 0);

alter table market.position add passive boolean not null default false;

alter table market.response
    add max_rate_by_slot double precision[] check (market.is_series(max_rate_by_slot)),
    add max_kwh          double precision   check (max_kwh >= 0),
    add efficiency       double precision   not null default 1;

alter table market.threshold
    add all_or_nothing boolean not null default false,
    add drifted        boolean;

alter table market.settlement
    add plant_saving  double precision,
    add discomfort    double precision,
    add saved         double precision,
    add operator_gain double precision,
    add customer_gain double precision;

create or replace view market.day_summary_all as
select c.site, c.day, c.method, c.status, c.rounds, e.round as settled_round, c.warm_start_from,
       first.mape_percent as first_mape_percent, settled.mape_percent as settled_mape_percent,
       e.profit, e.emissions_kg, e.sales, e.purchases, e.maintenance, e.incentives, e.carbon_cost,
       c.objective, c.currency, c.timezone, c.slot_minutes, c.failure, c.opened_at, c.ended_at,
       c.id as clearing_id, c.sequence, c.latest,
       e.export_revenue, e.commitment_cost, e.unserved_cost, e.demand_charge,
       f.clearing_id as in_force_clearing_id, f.profit as in_force_profit, f.emissions_kg as in_force_emissions_kg,
       first.response_error_percent as first_response_error_percent, settled.response_error_percent as settled_response_error_percent,
       e.plant_saving, e.discomfort, e.saved, e.operator_gain, e.customer_gain
from market.clearing c
left join market.settlement e on e.clearing_id = c.id
left join market.round first on first.clearing_id = c.id and first.round = 1
left join market.round settled on settled.clearing_id = c.id and settled.round = e.round
left join market.settlement f on f.clearing_id = market.in_force(c.site, c.day);

create or replace view market.convergence_all as
select c.site, c.day, c.method, r.round, r.mape_percent, r.profit, r.cost, r.gap_percent, r.pricing_seconds,
       (select count(*) from market.position p where (p.clearing_id, p.round) = (c.id, r.round) and p.answered) as answers,
       (select count(*) from market.position p where (p.clearing_id, p.round) = (c.id, r.round) and not p.answered and not p.passive) as silences,
       r.round is not distinct from e.round as settled, c.warm_start_from, c.currency, r.closed_at,
       c.id as clearing_id, c.sequence, c.latest, r.response_error_percent
from market.clearing c
join market.round r on r.clearing_id = c.id
left join market.settlement e on e.clearing_id = c.id;

create or replace view market.position_history_all as
select c.site, p.aggregator, c.day, p.round, p.answered, p.round is not distinct from e.round as settled,
       p.bill, p.baseline_bill, p.reference_bill, p.reference_bill - p.bill as saving,
       coalesce(kw.shifted, 0) * c.slot_minutes / 60 as shifted_kwh,
       coalesce(kw.substituted, 0) * c.slot_minutes / 60 as substituted_kwh,
       coalesce(kw.curtailed, 0) * c.slot_minutes / 60 as curtailed_kwh,
       coalesce(kw.expected, 0) * c.slot_minutes / 60 as expected_kwh,
       coalesce(kw.missed, 0) * c.slot_minutes / 60 as missed_kwh,
       c.currency, c.id as clearing_id, c.sequence, c.latest, market.rejected(c.id, p.aggregator, p.round) as rejected,
       p.passive, case when p.answered then 100 * kw.missed / nullif(kw.moved, 0) end as response_error_percent
from market.clearing c
join market.position p on p.clearing_id = c.id
left join market.settlement e on e.clearing_id = c.id
left join lateral (
    select sum(greatest(s.response_kw, 0)) filter (where r.programme like 'shift%') as shifted,
           sum(abs(s.response_kw)) filter (where r.programme like 'substitute%') as substituted,
           sum(s.response_kw) filter (where r.programme like 'curtail%') as curtailed,
           sum(abs(s.expected_kw)) as expected,
           sum(abs(s.response_kw)) as moved,
           sum(abs(s.response_kw - s.expected_kw)) as missed
    from market.response r
    cross join lateral unnest(r.expected_kw, r.response_kw) as s (expected_kw, response_kw)
    where (r.clearing_id, r.aggregator, r.round) = (p.clearing_id, p.aggregator, p.round)) kw on true;

create or replace view market.response_history_all as
select c.site, p.aggregator, c.day, p.round, r.programme::text, clock.slot, clock.slot_start, clock.local_time,
       s.baseline_kw, s.expected_kw, s.response_kw, coalesce(s.max_rate, r.max_rate) as max_rate, p.answered,
       market.zone_of(p.answered, s.response_kw, coalesce(s.max_rate, r.max_rate) * s.baseline_kw) as zone,
       p.round is not distinct from e.round as settled, c.slot_minutes,
       c.id as clearing_id, c.sequence, c.latest, r.max_kwh, r.efficiency
from market.clearing c
join market.position p on p.clearing_id = c.id
join market.response r using (clearing_id, aggregator, round)
left join market.settlement e on e.clearing_id = c.id
cross join lateral unnest(
        market.of_carrier(split_part(r.programme, '_', 2), p.electricity_kw, p.heat_kw, p.cooling_kw), r.expected_kw, r.response_kw, r.max_rate_by_slot)
    with ordinality as s (baseline_kw, expected_kw, response_kw, max_rate, place)
cross join lateral market.slot_at(c.first_slot_start, c.slot_minutes, c.timezone, s.place) clock;

-- A block shows no point of a curve, even in the rounds before it was known for one.
create or replace view market.threshold_history_all as
select c.site, t.aggregator, c.day, t.round, c.method, t.programme::text, clock.slot, clock.slot_start, clock.local_time,
       s.dead_zone, s.saturation,
       case
           when c.method = 'fixed' then 'assumed'
           when t.round > 0 and last.all_or_nothing then 'inferred'
           when answer.zone = 'linear' then 'observed'
           when answer.zone is not null then 'bounded'
           when t.round = 0 and c.warm_start_from is null then 'assumed'
           when c.method = 'gd-drpr' and t.slope_kw is null then 'assumed'
           else 'inferred'
       end::market.evidence as evidence,
       answer.zone, t.round = c.rounds as final,
       c.id as clearing_id, c.sequence, c.latest, last.all_or_nothing
from market.clearing c
join market.threshold t on t.clearing_id = c.id
left join market.response r using (clearing_id, aggregator, round, programme)
left join market.position p using (clearing_id, aggregator, round)
cross join lateral (
    select l.all_or_nothing from market.threshold l
    where (l.clearing_id, l.aggregator, l.round, l.programme) = (c.id, t.aggregator, c.rounds, t.programme) offset 0) last
cross join lateral unnest(
        t.dead_zone, t.saturation, r.response_kw, r.max_rate_by_slot,
        market.of_carrier(split_part(t.programme, '_', 2), p.electricity_kw, p.heat_kw, p.cooling_kw))
    with ordinality as s (dead_zone, saturation, response_kw, max_rate, baseline_kw, place)
cross join lateral market.slot_at(c.first_slot_start, c.slot_minutes, c.timezone, s.place) clock
cross join lateral (select market.zone_of(p.answered, s.response_kw, coalesce(s.max_rate, r.max_rate) * s.baseline_kw)) as answer (zone);

create or replace view market.threshold_by_hour_all as
select c.site, t.aggregator, c.day, c.method, t.programme::text, h.hour, h.dead_zone, h.saturation, h.evidence,
       c.id as clearing_id, c.sequence, c.latest, t.all_or_nothing
from market.clearing c
join market.threshold t on t.clearing_id = c.id and t.round = c.rounds
cross join lateral (
    select extract(hour from s.local_time)::integer as hour,
           avg(s.dead_zone) filter (where s.final) as dead_zone,
           avg(s.saturation) filter (where s.final) as saturation,
           min(s.evidence) as evidence
    from market.threshold_history_all s
    where (s.clearing_id, s.aggregator, s.programme) = (t.clearing_id, t.aggregator, t.programme)
    group by 1) h;

call migrations.make_twin('day_summary', 'latest');
call migrations.make_twin('convergence', 'market.is_shown(clearing_id)');
call migrations.make_twin('position_history', 'market.is_shown(clearing_id)');
call migrations.make_twin('response_history', 'market.is_shown(clearing_id)');
call migrations.make_twin('threshold_history', 'market.is_shown(clearing_id)');
call migrations.make_twin('threshold_by_hour', 'market.is_shown(clearing_id)');

create or replace view market.threshold_drift as
select c.site, t.aggregator, c.day, c.method, t.programme::text, h.hour, h.dead_zone, h.saturation, h.evidence,
       previous.day as previous_day, h.previous_evidence,
       case when t.drifted is false and h.previous_evidence is not null then 0 else h.dead_zone_change end as dead_zone_change,
       case when t.drifted is false and h.previous_evidence is not null then 0 else h.saturation_change end as saturation_change,
       c.id as clearing_id, t.drifted
from market.clearing c
join market.threshold t on t.clearing_id = c.id and t.round = c.rounds
left join lateral (
    select e.id, e.day
    from market.clearing e
    where e.site = c.site and e.method = c.method and e.day < c.day and market.is_shown(e.id) and e.status = 'settled'
    order by e.day desc limit 1) previous on true
-- "offset 0" has each day's hours worked out once, and not once for every hour of the other.
cross join lateral (
    select hour, today.dead_zone, today.saturation, today.evidence, before.evidence as previous_evidence,
           today.dead_zone - before.dead_zone as dead_zone_change,
           today.saturation - before.saturation as saturation_change
    from (select * from market.threshold_by_hour_all b
          where (b.clearing_id, b.aggregator, b.programme) = (c.id, t.aggregator, t.programme) offset 0) today
    full join (select * from market.threshold_by_hour_all b
               where (b.clearing_id, b.aggregator, b.programme) = (previous.id, t.aggregator, t.programme) offset 0) before
        using (hour)
    offset 0) h
where market.is_shown(c.id) and h.dead_zone is not null;

create or replace view market.aggregator_reliability as
select site, aggregator, date_trunc('month', day::timestamp)::date as month,
       count(*) as offers,
       count(*) filter (where answered) as answers,
       100 * avg(answered::integer)::double precision as answered_percent,
       count(*) filter (where settled) as settled_days,
       count(*) filter (where settled and not answered) as silent_days,
       100 * sum(missed_kwh) filter (where answered and round = 1)
           / nullif(sum(expected_kwh) filter (where answered and round = 1), 0) as first_offer_miss_percent
from market.position_history
where not passive
group by 1, 2, 3;
