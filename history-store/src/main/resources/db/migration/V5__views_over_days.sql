create view market.threshold_drift as
select c.site, t.aggregator, c.day, c.method, t.programme::text, h.hour, h.dead_zone, h.saturation, h.evidence,
       previous.day as previous_day, h.previous_evidence, h.dead_zone_change, h.saturation_change, c.id as clearing_id
from market.clearing c
join market.threshold t on t.clearing_id = c.id and t.round = c.rounds
left join lateral (
    select e.id, e.day
    from market.clearing e
    where e.site = c.site and e.method = c.method and e.day < c.day and e.latest and e.status = 'settled'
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
where c.latest and h.dead_zone is not null;

create view market.warm_start_benefit as
select warm.site, warm.day, warm.method, warm.warm_start_from, warm.rounds, warm.first_mape_percent,
       cold.day as cold_day, cold.rounds as cold_rounds, cold.first_mape_percent as cold_first_mape_percent,
       cold.rounds - warm.rounds as rounds_saved,
       cold.first_mape_percent - warm.first_mape_percent as first_mape_points_saved, warm.clearing_id
from (select distinct on (site, day, method) *
      from market.day_summary_all
      where status = 'settled' and warm_start_from is not null
      order by site, day, method, sequence desc) warm
left join lateral (
    select * from market.day_summary_all d
    where d.site = warm.site and d.method = warm.method and d.day <= warm.day
      and d.status = 'settled' and d.warm_start_from is null
    order by d.day desc, d.sequence desc limit 1) cold on true;

create view market.aggregator_bill as
select site, aggregator, day, answered, bill, baseline_bill, reference_bill, saving,
       shifted_kwh, substituted_kwh, curtailed_kwh, currency, clearing_id
from market.position_history
where settled;

create view market.aggregator_reliability as
select site, aggregator, date_trunc('month', day::timestamp)::date as month,
       count(*) as offers,
       count(*) filter (where answered) as answers,
       100 * avg(answered::integer)::double precision as answered_percent,
       count(*) filter (where settled) as settled_days,
       count(*) filter (where settled and not answered) as silent_days,
       100 * sum(missed_kwh) filter (where answered and round = 1)
           / nullif(sum(expected_kwh) filter (where answered and round = 1), 0) as first_offer_miss_percent
from market.position_history
group by 1, 2, 3;
