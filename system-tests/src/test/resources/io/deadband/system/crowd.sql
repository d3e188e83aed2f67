-- The site "crowd": a year of copies of the park's day of quarter hours, cut to its first round. The last day has
-- 1,000 aggregators, of whom every hundredth is silent. The zone's clocks never change, so a day has 96 slots.
do $$
declare
    model constant uuid := (select id from market.clearing where site = 'park' and day = '2026-10-25');
    target text;
begin
    foreach target in array array['clearing', 'round', 'round_carrier', 'position', 'response', 'threshold', 'settlement'] loop
        execute format($copy$
            with original as materialized (
                select (select jsonb_object_agg(key, case jsonb_typeof(value)
                            when 'array' then jsonb_path_query_array(value, '$[0 to 95]') else value end)
                        from jsonb_each(to_jsonb(x))) as fields
                from market.%1$I x where %2$I = $1),
            kept as materialized (
                select jsonb_populate_record(null::market.%1$I, fields) as model, fields ? 'aggregator' as of_aggregator
                from original where $2 or coalesce((fields -> 'round')::integer, 0) <= 1)
            insert into market.%1$I
            select copy.*
            from kept, generate_series(0, 365) as days,
                 generate_series(1, case when of_aggregator and days = 365 then 1000 else 1 end) as number,
                 jsonb_populate_record(model, jsonb_build_object(
                     %2$L, md5(days::text)::uuid, 'site', 'crowd', 'day', date '2028-01-01' + days, 'timezone', 'UTC',
                     'first_slot_start', (date '2028-01-01' + days)::timestamp at time zone 'UTC', 'rounds', 1,
                     'aggregator', 'la-' || number, 'answered', number %% 100 > 0)
                     || case when $2 then '{"round": 1}'::jsonb else '{}' end) as copy
            $copy$, target, case target when 'clearing' then 'id' else 'clearing_id' end)
        using model, target = 'settlement';
    end loop;
end
$$;
