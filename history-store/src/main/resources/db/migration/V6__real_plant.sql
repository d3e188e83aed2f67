-- Every new column is null or has a default, so that rows of version 0.1 stay as they are, and it can still write them.

alter table market.clearing
    add rolling          boolean not null default false,
    add opens_from       text check (opens_from in ('initial', 'previous_day', 'earlier_day', 'measured')),
    add state_from       date check (state_from < day),
    add opening_state    jsonb check ((opening_state is null) = (opens_from is null)),
    add look_ahead_hours double precision not null default 0,
    add guessed_hours    double precision not null default 0;

alter table market.round add later_cost double precision not null default 0;

alter table market.settlement
    add export_revenue          double precision not null default 0,
    add commitment_cost         double precision not null default 0,
    add unserved_cost           double precision not null default 0,
    add demand_charge           double precision not null default 0,
    add export_kw               double precision[] check (market.is_series(export_kw)),
    add unserved_electricity_kw double precision[] check (market.is_series(unserved_electricity_kw)),
    add unserved_heat_kw        double precision[] check (market.is_series(unserved_heat_kw)),
    add unserved_cooling_kw     double precision[] check (market.is_series(unserved_cooling_kw)),
    add dispatch_gap_percent    double precision check (dispatch_gap_percent >= 0),
    add closing_state           jsonb,
    add notices                 text[] not null default '{}';

alter table market.unit_plan
    add running        boolean[],
    add capacity_kw    double precision[] check (market.is_series(capacity_kw)),
    add fuel_kw        double precision[] check (market.is_series(fuel_kw)),
    add electricity_kw double precision[] check (market.is_series(electricity_kw)),
    add heat_kw        double precision[] check (market.is_series(heat_kw)),
    add cooling_kw     double precision[] check (market.is_series(cooling_kw)),
    add carrier        market.carrier,
    add capacity_kwh   double precision;

-- Makes the view x from x_all, or adds to it the columns that x_all has gained.
create procedure migrations.make_twin(name text, chosen text)
    language plpgsql as $$
begin
    execute format('create or replace view market.%I as select %s from market.%I where %s', name, (
        select string_agg(quote_ident(column_name), ', ' order by ordinal_position)
        from information_schema.columns
        where table_schema = 'market' and table_name = name || '_all' and column_name not in ('sequence', 'latest')),
        name || '_all', chosen);
end
$$;

create function market.total(series double precision[]) returns double precision
    language sql immutable parallel safe
    return (select coalesce(sum(value), 0) from unnest(series) as value);

create or replace view market.dispatch_history_all as
select c.site, c.day, u.place, u.unit, u.kind, clock.slot, clock.slot_start, clock.local_time,
       coalesce(s.output_kw, s.discharge_kw - s.charge_kw) as output_kw, s.level_kwh, c.slot_minutes,
       c.id as clearing_id, c.sequence, c.latest,
       s.running, s.capacity_kw, u.capacity_kwh, s.fuel_kw
from market.clearing c
join market.settlement e on e.clearing_id = c.id
cross join lateral (
    select place, unit, case when output_kw is null then 'storage' else 'converter' end,
           output_kw, charge_kw, discharge_kw, level_kwh, running, capacity_kw, capacity_kwh, fuel_kw
    from market.unit_plan where clearing_id = c.id
    union all
    select -2, 'grid', 'supply', e.grid_kw, null, null, null, null, null, null, null
    union all
    select -1, 'sun and wind', 'supply',
           array(select offered - unused from unnest(c.renewable_kw, e.curtailed_kw) as kw (offered, unused)),
           null, null, null, null, c.renewable_kw, null, null
) as u (place, unit, kind, output_kw, charge_kw, discharge_kw, level_kwh, running, capacity_kw, capacity_kwh, fuel_kw)
cross join lateral unnest(u.output_kw, u.charge_kw, u.discharge_kw, u.level_kwh, u.running, u.capacity_kw, u.fuel_kw)
    with ordinality as s (output_kw, charge_kw, discharge_kw, level_kwh, running, capacity_kw, fuel_kw, place)
cross join lateral market.slot_at(c.first_slot_start, c.slot_minutes, c.timezone, s.place) clock;

-- A day stored by version 0.1 does not say what its units made, and so has no rows.
create view market.balance_history_all as
select c.site, c.day, k.carrier::text, u.place, u.unit, u.kind, clock.slot, clock.slot_start, clock.local_time,
       coalesce(s.given_kw, 0) - coalesce(s.taken_kw, 0) as supply_kw, c.slot_minutes,
       c.id as clearing_id, c.sequence, c.latest
from market.clearing c
join market.settlement e on e.clearing_id = c.id and e.closing_state is not null
join market.round_carrier k on (k.clearing_id, k.round) = (c.id, e.round)
cross join lateral (
    select place, unit, 'converter', market.of_carrier(k.carrier, electricity_kw, heat_kw, cooling_kw), null::double precision[]
    from market.unit_plan where clearing_id = c.id and output_kw is not null
    union all
    select place, unit, 'storage', discharge_kw, charge_kw
    from market.unit_plan where clearing_id = c.id and carrier = k.carrier
    union all
    select -5, 'load', 'load', null, k.confirmed_kw
    union all
    select -4, 'unserved', 'unserved',
           market.of_carrier(k.carrier, e.unserved_electricity_kw, e.unserved_heat_kw, e.unserved_cooling_kw), null
    union all
    select * from (values (-3, 'export', 'export', null::double precision[], e.export_kw),
                          (-2, 'grid', 'supply', e.grid_kw, null),
                          (-1, 'sun and wind', 'supply', c.renewable_kw, e.curtailed_kw)) as outside
    where k.carrier = 'electricity'
) as u (place, unit, kind, given_kw, taken_kw)
cross join lateral unnest(u.given_kw, u.taken_kw) with ordinality as s (given_kw, taken_kw, place)
cross join lateral market.slot_at(c.first_slot_start, c.slot_minutes, c.timezone, s.place) clock;

create or replace view market.day_summary_all as
select c.site, c.day, c.method, c.status, c.rounds, e.round as settled_round, c.warm_start_from,
       first.mape_percent as first_mape_percent, settled.mape_percent as settled_mape_percent,
       e.profit, e.emissions_kg, e.sales, e.purchases, e.maintenance, e.incentives, e.carbon_cost,
       c.objective, c.currency, c.timezone, c.slot_minutes, c.failure, c.opened_at, c.ended_at,
       c.id as clearing_id, c.sequence, c.latest,
       e.export_revenue, e.commitment_cost, e.unserved_cost, e.demand_charge
from market.clearing c
left join market.settlement e on e.clearing_id = c.id
left join market.round first on first.clearing_id = c.id and first.round = 1
left join market.round settled on settled.clearing_id = c.id and settled.round = e.round;

create view market.plant_summary_all as
select c.site, c.day, c.rolling, c.opens_from, c.state_from,
       c.rolling and c.opens_from <> 'measured' and exists (
           select from (select p.day, p.ended_at, s.closing_state
                        from market.clearing p join market.settlement s on s.clearing_id = p.id
                        where p.site = c.site and p.day < c.day and p.rolling
                        order by p.day desc, p.sequence desc limit 1) before
           where before.ended_at > c.opened_at and case date_trunc('month', before.day::timestamp)
               when date_trunc('month', c.day::timestamp) then before.closing_state <> c.opening_state
               else before.closing_state - 'peak_kw' <> c.opening_state - 'peak_kw' end) as opening_outdated,
       c.look_ahead_hours, c.guessed_hours,
       market.total(e.grid_kw) * slot.hours as import_kwh,
       market.total(e.export_kw) * slot.hours as export_kwh,
       case when e.closing_state is not null then slot.hours * (
           select coalesce(sum(market.total(fuel_kw)), 0) from market.unit_plan where clearing_id = c.id) end as fuel_kwh,
       market.total(e.unserved_electricity_kw || e.unserved_heat_kw || e.unserved_cooling_kw) * slot.hours as unserved_kwh,
       (select max(kw) from unnest(e.grid_kw) as kw) as highest_import_kw,
       (e.closing_state ->> 'peak_kw')::double precision as month_peak_kw,
       e.demand_charge, e.dispatch_gap_percent, e.notices, c.opening_state, e.closing_state, c.currency,
       c.id as clearing_id, c.sequence, c.latest
from market.clearing c
join market.settlement e on e.clearing_id = c.id
cross join lateral (select c.slot_minutes / 60.0::double precision) as slot (hours);

call migrations.make_twin('dispatch_history', 'latest');
call migrations.make_twin('balance_history', 'latest');
call migrations.make_twin('day_summary', 'latest');
call migrations.make_twin('plant_summary', 'latest');
