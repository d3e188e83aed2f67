-- A day's awards are those of its last settled clearing, even while a later one is open, or after it has failed.
create function market.in_force(site text, day date) returns uuid
    language sql stable parallel safe
    return (select c.id from market.clearing c
            where c.site = in_force.site and c.day = in_force.day and c.status = 'settled'
            order by c.sequence desc limit 1);

-- The views show the clearing in force, or the latest where there is none.
create function market.is_shown(clearing_id uuid) returns boolean
    language sql stable parallel safe
    return (select coalesce(c.id = market.in_force(c.site, c.day), c.latest) from market.clearing c where c.id = clearing_id);

create or replace view market.day_summary_all as
select c.site, c.day, c.method, c.status, c.rounds, e.round as settled_round, c.warm_start_from,
       first.mape_percent as first_mape_percent, settled.mape_percent as settled_mape_percent,
       e.profit, e.emissions_kg, e.sales, e.purchases, e.maintenance, e.incentives, e.carbon_cost,
       c.objective, c.currency, c.timezone, c.slot_minutes, c.failure, c.opened_at, c.ended_at,
       c.id as clearing_id, c.sequence, c.latest,
       e.export_revenue, e.commitment_cost, e.unserved_cost, e.demand_charge,
       f.clearing_id as in_force_clearing_id, f.profit as in_force_profit, f.emissions_kg as in_force_emissions_kg
from market.clearing c
left join market.settlement e on e.clearing_id = c.id
left join market.round first on first.clearing_id = c.id and first.round = 1
left join market.round settled on settled.clearing_id = c.id and settled.round = e.round
left join market.settlement f on f.clearing_id = market.in_force(c.site, c.day);

-- day_summary alone stays with the latest clearing, so that it reports a failure.
do $$
declare
    twin text;
begin
    for twin in
        select left(viewname, -length('_all')) from pg_views where schemaname = 'market' and viewname like '%\_all'
    loop
        call migrations.make_twin(twin, case twin when 'day_summary' then 'latest' else 'market.is_shown(clearing_id)' end);
    end loop;
end
$$;

create or replace view market.threshold_drift as
select c.site, t.aggregator, c.day, c.method, t.programme::text, h.hour, h.dead_zone, h.saturation, h.evidence,
       previous.day as previous_day, h.previous_evidence, h.dead_zone_change, h.saturation_change, c.id as clearing_id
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

-- It refers to no other table, since the clearing's own row may be what could not be stored.
create table market.unstored (
    clearing_id uuid primary key,
    site        text not null,
    day         date not null,
    failure     text not null
);
