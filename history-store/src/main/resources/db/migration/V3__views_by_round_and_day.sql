create view market.day_summary_all as
select c.site, c.day, c.method, c.status, c.rounds, e.round as settled_round, c.warm_start_from,
       first.mape_percent as first_mape_percent, settled.mape_percent as settled_mape_percent,
       e.profit, e.emissions_kg, e.sales, e.purchases, e.maintenance, e.incentives, e.carbon_cost,
       c.objective, c.currency, c.timezone, c.slot_minutes, c.failure, c.opened_at, c.ended_at,
       c.id as clearing_id, c.sequence, c.latest
from market.clearing c
left join market.settlement e on e.clearing_id = c.id
left join market.round first on first.clearing_id = c.id and first.round = 1
left join market.round settled on settled.clearing_id = c.id and settled.round = e.round;

create view market.convergence_all as
select c.site, c.day, c.method, r.round, r.mape_percent, r.profit, r.cost, r.gap_percent, r.pricing_seconds,
       (select count(*) from market.position p where (p.clearing_id, p.round) = (c.id, r.round) and p.answered) as answers,
       (select count(*) from market.position p where (p.clearing_id, p.round) = (c.id, r.round) and not p.answered) as silences,
       r.round is not distinct from e.round as settled, c.warm_start_from, c.currency, r.closed_at,
       c.id as clearing_id, c.sequence, c.latest
from market.clearing c
join market.round r on r.clearing_id = c.id
left join market.settlement e on e.clearing_id = c.id;

create view market.position_history_all as
select c.site, p.aggregator, c.day, p.round, p.answered, p.round is not distinct from e.round as settled,
       p.bill, p.baseline_bill, p.reference_bill, p.reference_bill - p.bill as saving,
       coalesce(kw.shifted, 0) * c.slot_minutes / 60 as shifted_kwh,
       coalesce(kw.substituted, 0) * c.slot_minutes / 60 as substituted_kwh,
       coalesce(kw.curtailed, 0) * c.slot_minutes / 60 as curtailed_kwh,
       coalesce(kw.expected, 0) * c.slot_minutes / 60 as expected_kwh,
       coalesce(kw.missed, 0) * c.slot_minutes / 60 as missed_kwh,
       c.currency, c.id as clearing_id, c.sequence, c.latest
from market.clearing c
join market.position p on p.clearing_id = c.id
left join market.settlement e on e.clearing_id = c.id
left join lateral (
    select sum(greatest(s.response_kw, 0)) filter (where r.programme like 'shift%') as shifted,
           sum(abs(s.response_kw)) filter (where r.programme like 'substitute%') as substituted,
           sum(s.response_kw) filter (where r.programme like 'curtail%') as curtailed,
           sum(abs(s.expected_kw)) as expected,
           sum(abs(s.response_kw - s.expected_kw)) as missed
    from market.response r
    cross join lateral unnest(r.expected_kw, r.response_kw) as s (expected_kw, response_kw)
    where (r.clearing_id, r.aggregator, r.round) = (p.clearing_id, p.aggregator, p.round)) kw on true;

-- The aggregate stands in a lateral subquery so that any filter or join on the outer columns reaches the indexes.
create view market.threshold_by_hour_all as
select c.site, t.aggregator, c.day, c.method, t.programme::text, h.hour, h.dead_zone, h.saturation, h.evidence,
       c.id as clearing_id, c.sequence, c.latest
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
