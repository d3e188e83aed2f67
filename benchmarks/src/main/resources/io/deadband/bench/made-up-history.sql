-- bench.days days of 24 slots and two rounds, for bench.aggregators aggregators in all six programmes.
-- Rows go in day by day, as they would in service, so that one aggregator's are spread over the tables.
create function pg_temp.series(low double precision) returns double precision[]
    language sql volatile
    as 'select array_agg(low * (1 + random())) from generate_series(1, 24)';

create temporary view offered as
select id, day, round, 'la-' || number as aggregator
from market.clearing, generate_series(0, 2) as round, generate_series(1, current_setting('bench.aggregators')::integer) as number;

create temporary view programmes as
select unnest(array['shift_electricity', 'substitute_heat', 'substitute_cooling',
                    'curtail_electricity', 'curtail_heat', 'curtail_cooling']) as programme;

insert into market.clearing (
    id, site, day, sequence, latest, method, objective, currency, timezone, first_slot_start, slot_minutes,
    historical_price, substitution_heat, substitution_cooling, electricity_kw, heat_kw, cooling_kw, renewable_kw, grid_price,
    inputs_digest, status, rounds, opened_at)
select gen_random_uuid(), 'park', day, 1, true, 'gd-drpr', 'profit', 'EUR', 'UTC', day, 60,
       1, 1, 1, pg_temp.series(900), pg_temp.series(900), pg_temp.series(200), pg_temp.series(200), pg_temp.series(0.3),
       '', 'open', 2, day
from (select date '2026-01-01' + days from generate_series(0, current_setting('bench.days')::integer - 1) as days) as d (day);

insert into market.round (clearing_id, round, mape_percent, gap_percent, pricing_seconds, basis, closed_at)
select id, round, 1, 0, 0, '', opened_at from market.clearing, generate_series(1, 2) as round order by day, round;

insert into market.position (clearing_id, aggregator, round, answered, electricity_kw, heat_kw, cooling_kw, bill, baseline_bill, reference_bill)
select id, aggregator, round, true, pg_temp.series(20), pg_temp.series(20), pg_temp.series(20), 1, 1, 1
from offered where round > 0 order by day, round;

insert into market.response (clearing_id, aggregator, round, programme, max_rate, expected_kw, response_kw)
select id, aggregator, round, programme, 0.1, pg_temp.series(1), pg_temp.series(1)
from offered, programmes where round > 0 order by day, round, aggregator;

insert into market.threshold (clearing_id, aggregator, round, programme, dead_zone, saturation, slope_kw)
select id, aggregator, round, programme, pg_temp.series(0.1), pg_temp.series(0.5), pg_temp.series(5)
from offered, programmes order by day, round, aggregator;
