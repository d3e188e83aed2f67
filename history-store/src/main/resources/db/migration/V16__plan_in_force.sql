-- A clearing's plans: version 0 is the one that it settled on, and the others were made during its day.

create function market.series_of(numbers json) returns double precision[]
    language sql immutable strict parallel safe
    return array(select n.value::double precision from json_array_elements_text(numbers) with ordinality as n order by n.ordinality);

-- One series of a dispatch: the past slots as they were run, where that is known, and the others as planned.
create function market.as_run(run json, planned json, path text[]) returns double precision[]
    language sql immutable parallel safe
    return (select past || (market.series_of(planned #> path))[cardinality(past) + 1:]
            from coalesce(market.series_of(run #> path), '{}') as past);

create function market.last_plan(clearing_id uuid) returns integer
    language sql stable parallel safe
    return (select coalesce(max(r.version), 0) from market.replan r where r.clearing_id = last_plan.clearing_id);

create function market.is_plan_in_force(clearing_id uuid, version integer) returns boolean
    language sql stable parallel safe
    return version = market.last_plan(clearing_id) and market.is_shown(clearing_id);

create view market.plan_dispatch as
select site, day, 0 as version, market.is_plan_in_force(clearing_id, 0) as in_force, place, unit, kind, slot, slot_start, local_time,
       output_kw, level_kwh, capacity_kwh, slot_minutes, clearing_id
from market.dispatch_history_all
union all
select r.site, r.day, r.version, market.is_plan_in_force(r.clearing_id, r.version), u.place, u.unit, u.kind, clock.slot, clock.slot_start, clock.local_time,
       coalesce(s.given_kw, 0) + coalesce(s.also_kw, 0) - coalesce(s.taken_kw, 0), s.level_kwh, u.capacity_kwh, c.slot_minutes, r.clearing_id
from market.replan r
join market.clearing c on c.id = r.clearing_id
cross join lateral (select r.plan #> '{operation,dispatch}', r.plan -> 'served' offset 0) as p (dispatch, served)
cross join lateral (
    select (ordinality - 1)::integer, key, case when value -> 'output_kw' is null then 'storage' else 'converter' end,
           coalesce(value -> 'output_kw', value -> 'discharge_kw'), null::json, value -> 'charge_kw', value -> 'level_kwh', (value ->> 'capacity_kwh')::double precision
    from json_each(p.dispatch -> 'units') with ordinality
    union all
    select -2, 'grid', 'supply', p.dispatch -> 'grid_kw', null, null, null, null
    union all
    select -1, 'sun and wind', 'supply', p.served -> 'pv_kw', p.served -> 'wind_kw', p.dispatch -> 'curtailed_kw', null, null
) as u (place, unit, kind, given_kw, also_kw, taken_kw, level_kwh, capacity_kwh)
cross join lateral unnest(market.series_of(u.given_kw), market.series_of(u.also_kw), market.series_of(u.taken_kw), market.series_of(u.level_kwh))
    with ordinality as s (given_kw, also_kw, taken_kw, level_kwh, place)
cross join lateral market.slot_at(c.first_slot_start, c.slot_minutes, c.timezone, s.place) clock;

create view market.plan_balance as
select site, day, 0 as version, market.is_plan_in_force(clearing_id, 0) as in_force, carrier, place, unit, kind, slot, slot_start, local_time,
       supply_kw, slot_minutes, clearing_id
from market.balance_history_all
union all
select r.site, r.day, r.version, market.is_plan_in_force(r.clearing_id, r.version), k.carrier, u.place, u.unit, u.kind, clock.slot, clock.slot_start, clock.local_time,
       coalesce(s.given_kw, 0) + coalesce(s.also_kw, 0) - coalesce(s.taken_kw, 0), c.slot_minutes, r.clearing_id
from market.replan r
join market.clearing c on c.id = r.clearing_id
cross join lateral (select r.plan #> '{operation,dispatch}', r.plan -> 'served' offset 0) as p (dispatch, served)
cross join unnest(array['electricity', 'heat', 'cooling']) as k (carrier)
cross join lateral (
    select (ordinality - 1)::integer, key, case when value -> 'output_kw' is null then 'storage' else 'converter' end,
           coalesce(value -> 'supply_kw' -> k.carrier, value -> 'discharge_kw'), null::json, value -> 'charge_kw'
    from json_each(p.dispatch -> 'units') with ordinality
    where value -> 'supply_kw' -> k.carrier is not null or value ->> 'carrier' = k.carrier
    union all
    select -5, 'load', 'load', null, null, p.served -> 'load_kw' -> k.carrier
    union all
    select -4, 'unserved', 'unserved', p.dispatch -> 'unserved_kw' -> k.carrier, null, null
    union all
    select * from (values (-3, 'export', 'export', null::json, null::json, p.dispatch -> 'export_kw'),
                          (-2, 'grid', 'supply', p.dispatch -> 'grid_kw', null, null),
                          (-1, 'sun and wind', 'supply', p.served -> 'pv_kw', p.served -> 'wind_kw', p.dispatch -> 'curtailed_kw')) as outside
    where k.carrier = 'electricity'
) as u (place, unit, kind, given_kw, also_kw, taken_kw)
cross join lateral unnest(market.series_of(u.given_kw), market.series_of(u.also_kw), market.series_of(u.taken_kw))
    with ordinality as s (given_kw, also_kw, taken_kw, place)
cross join lateral market.slot_at(c.first_slot_start, c.slot_minutes, c.timezone, s.place) clock;

create view market.plan_summary as
select p.site, p.day, 0 as version, market.is_plan_in_force(p.clearing_id, 0) as in_force, c.ended_at as planned_at, 0 as from_slot,
       (c.first_slot_start at time zone c.timezone)::time as from_time, e.sales - e.incentives - e.profit as plant_cost,
       p.import_kwh, p.export_kwh, p.fuel_kwh, p.highest_import_kw, p.month_peak_kw, p.demand_charge, p.unserved_kwh, p.currency, p.clearing_id
from market.plant_summary_all p
join market.clearing c on c.id = p.clearing_id
join market.settlement e using (clearing_id)
union all
select r.site, r.day, r.version, market.is_plan_in_force(r.clearing_id, r.version), r.planned_at, r.from_slot, clock.local_time, r.plant_cost,
       market.total(f.grid_kw) * c.slot_minutes / 60, market.total(market.as_run(p.run, p.planned, '{export_kw}')) * c.slot_minutes / 60,
       (select coalesce(sum(market.total(market.as_run(p.run, p.planned, array['units', unit, 'fuel_kw']))), 0)
        from json_object_keys(p.planned -> 'units') as unit) * c.slot_minutes / 60,
       (select max(kw) from unnest(f.grid_kw) as kw), (r.closing_state ->> 'peak_kw')::double precision,
       (r.plan #>> '{operation,demand_charge}')::double precision,
       (select sum(market.total(market.as_run(p.run, p.planned, array['unserved_kw', carrier])))
        from json_object_keys(p.planned -> 'unserved_kw') as carrier) * c.slot_minutes / 60,
       c.currency, r.clearing_id
from market.replan r
join market.clearing c on c.id = r.clearing_id
cross join lateral market.slot_at(c.first_slot_start, c.slot_minutes, c.timezone, r.from_slot + 1) clock
cross join lateral (select r.plan #> '{operated,dispatch}', r.plan #> '{operation,dispatch}' offset 0) as p (run, planned)
cross join lateral market.as_run(p.run, p.planned, '{grid_kw}') as f (grid_kw);

create view market.measured_history as
select r.site, r.day, k.key as channel, clock.slot, clock.slot_start, clock.local_time, f.forecast_kw,
       f.forecast_kw + k.value::double precision as measured_kw, c.slot_minutes, r.clearing_id
from market.replan r
join market.clearing c on c.id = r.clearing_id
cross join lateral (select r.errors -> 'forecast_kw' offset 0) as d (forecast_kw)
cross join lateral json_array_elements(r.errors -> 'errors') as e (error)
cross join lateral json_each_text(e.error -> 'kw') k
cross join lateral market.slot_at(c.first_slot_start, c.slot_minutes, c.timezone, (e.error ->> 'slot')::integer + 1) clock
cross join lateral (select (d.forecast_kw -> k.key ->> clock.slot)::double precision) as f (forecast_kw)
where market.is_plan_in_force(r.clearing_id, r.version);

create view market.monthly_saving as
select c.site, date_trunc('month', c.day::timestamp)::date as month, c.currency, count(*)::integer as days,
       sum(e.saved) filter (where c.method = 'gd-drpr') as planned_saved,
       count(m.metered_saved)::integer as metered_days, sum(m.metered_saved) as metered_saved,
       sqrt(sum(m.metered_saved_margin ^ 2)) as metered_saved_margin
from market.clearing c
join market.settlement e on e.clearing_id = c.id
left join lateral (select * from market.realised_profit p where p.clearing_id = c.id offset 0) m on true
where market.is_shown(c.id)
group by 1, 2, 3;
