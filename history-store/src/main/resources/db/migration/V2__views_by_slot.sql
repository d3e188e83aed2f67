-- One row a slot. A view named *_all covers every clearing; V4 gives each a twin with only the latest of each day.

create type market.evidence as enum ('observed', 'bounded', 'inferred', 'assumed');

-- Takes the place in an array, which counts from 1.
create function market.slot_at(first_slot_start timestamptz, slot_minutes integer, timezone text, place bigint)
    returns table (slot integer, slot_start timestamptz, local_time time)
    language sql stable parallel safe
begin atomic
    select (place - 1)::integer, start, (start at time zone timezone)::time
    from (select first_slot_start + make_interval(mins => slot_minutes * (place - 1)::integer)) as s (start);
end;

create function market.of_carrier(
        carrier text, electricity double precision[], heat double precision[], cooling double precision[])
    returns double precision[]
    language sql immutable parallel safe
    return case carrier when 'electricity' then electricity when 'heat' then heat when 'cooling' then cooling end;

-- A response that was rounded to one decimal still counts as full, as it does in the revision.
create function market.zone_of(answered boolean, response_kw double precision, cap_kw double precision) returns text
    language sql immutable parallel safe
    return case
        when not answered or cap_kw <= 0 then null
        when abs(response_kw) <= 1e-9 * cap_kw then 'dead'
        when abs(response_kw) >= cap_kw - least(0.05, 0.01 * cap_kw) then 'saturated'
        when abs(response_kw) > 0 then 'linear' end;

create view market.forecast_history_all as
select c.site, c.day, clock.slot, clock.slot_start, clock.local_time,
       s.electricity_kw, s.heat_kw, s.cooling_kw, s.renewable_kw, s.grid_price, c.slot_minutes, c.currency,
       c.id as clearing_id, c.sequence, c.latest
from market.clearing c
cross join lateral unnest(c.electricity_kw, c.heat_kw, c.cooling_kw, c.renewable_kw, c.grid_price)
    with ordinality as s (electricity_kw, heat_kw, cooling_kw, renewable_kw, grid_price, place)
cross join lateral market.slot_at(c.first_slot_start, c.slot_minutes, c.timezone, s.place) clock;

create view market.price_history_all as
select c.site, c.day, k.round, k.carrier::text, clock.slot, clock.slot_start, clock.local_time,
       s.price, s.incentive, k.round is not distinct from e.round as settled,
       s.forecast_kw, s.expected_kw, s.confirmed_kw, c.slot_minutes, c.currency,
       c.id as clearing_id, c.sequence, c.latest
from market.clearing c
join market.round_carrier k on k.clearing_id = c.id
left join market.settlement e on e.clearing_id = c.id
cross join lateral unnest(
    k.price, k.incentive, market.of_carrier(k.carrier, c.electricity_kw, c.heat_kw, c.cooling_kw), k.expected_kw, k.confirmed_kw)
    with ordinality as s (price, incentive, forecast_kw, expected_kw, confirmed_kw, place)
cross join lateral market.slot_at(c.first_slot_start, c.slot_minutes, c.timezone, s.place) clock;

create view market.response_history_all as
select c.site, p.aggregator, c.day, p.round, r.programme::text, clock.slot, clock.slot_start, clock.local_time,
       s.baseline_kw, s.expected_kw, s.response_kw, r.max_rate, p.answered,
       market.zone_of(p.answered, s.response_kw, r.max_rate * s.baseline_kw) as zone,
       p.round is not distinct from e.round as settled, c.slot_minutes,
       c.id as clearing_id, c.sequence, c.latest
from market.clearing c
join market.position p on p.clearing_id = c.id
join market.response r using (clearing_id, aggregator, round)
left join market.settlement e on e.clearing_id = c.id
cross join lateral unnest(
    market.of_carrier(split_part(r.programme, '_', 2), p.electricity_kw, p.heat_kw, p.cooling_kw), r.expected_kw, r.response_kw)
    with ordinality as s (baseline_kw, expected_kw, response_kw, place)
cross join lateral market.slot_at(c.first_slot_start, c.slot_minutes, c.timezone, s.place) clock;

create view market.threshold_history_all as
select c.site, t.aggregator, c.day, t.round, c.method, t.programme::text, clock.slot, clock.slot_start, clock.local_time,
       s.dead_zone, s.saturation,
       case
           when c.method = 'fixed' then 'assumed'
           when answer.zone = 'linear' then 'observed'
           when answer.zone is not null then 'bounded'
           when t.round = 0 and c.warm_start_from is null then 'assumed'
           when c.method = 'gd-drpr' and t.slope_kw is null then 'assumed'
           else 'inferred'
       end::market.evidence as evidence,
       answer.zone, t.round = c.rounds as final,
       c.id as clearing_id, c.sequence, c.latest
from market.clearing c
join market.threshold t on t.clearing_id = c.id
left join market.response r using (clearing_id, aggregator, round, programme)
left join market.position p using (clearing_id, aggregator, round)
cross join lateral unnest(
    t.dead_zone, t.saturation, r.response_kw,
    market.of_carrier(split_part(t.programme, '_', 2), p.electricity_kw, p.heat_kw, p.cooling_kw))
    with ordinality as s (dead_zone, saturation, response_kw, baseline_kw, place)
cross join lateral market.slot_at(c.first_slot_start, c.slot_minutes, c.timezone, s.place) clock
cross join lateral (select market.zone_of(p.answered, s.response_kw, r.max_rate * s.baseline_kw)) as answer (zone);

create view market.dispatch_history_all as
select c.site, c.day, u.place, u.unit, u.kind, clock.slot, clock.slot_start, clock.local_time,
       coalesce(s.output_kw, s.discharge_kw - s.charge_kw) as output_kw, s.level_kwh, c.slot_minutes,
       c.id as clearing_id, c.sequence, c.latest
from market.clearing c
join market.settlement e on e.clearing_id = c.id
cross join lateral (
    select place, unit, case when output_kw is null then 'storage' else 'converter' end,
           output_kw, charge_kw, discharge_kw, level_kwh
    from market.unit_plan where clearing_id = c.id
    union all
    select -2, 'grid', 'supply', e.grid_kw, null, null, null
    union all
    select -1, 'sun and wind', 'supply',
           array(select offered - unused from unnest(c.renewable_kw, e.curtailed_kw) as kw (offered, unused)), null, null, null
) as u (place, unit, kind, output_kw, charge_kw, discharge_kw, level_kwh)
cross join lateral unnest(u.output_kw, u.charge_kw, u.discharge_kw, u.level_kwh)
    with ordinality as s (output_kw, charge_kw, discharge_kw, level_kwh, place)
cross join lateral market.slot_at(c.first_slot_start, c.slot_minutes, c.timezone, s.place) clock;
