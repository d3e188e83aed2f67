-- The site "years": three years of copies of the plaza's day of 25 hours, cut to 24. Every tenth day was cleared twice.
do $$
declare
    model constant uuid := market.in_force('plaza', '2026-10-25');
    target text;
begin
    foreach target in array array['clearing', 'round', 'round_carrier', 'position', 'response', 'settlement'] loop
        execute format($copy$
            with original as materialized (
                select jsonb_populate_record(null::market.%1$I, (
                    select jsonb_object_agg(key, case jsonb_typeof(value) when 'array' then jsonb_path_query_array(value, '$[0 to 23]') else value end)
                    from jsonb_each(to_jsonb(x)))) as model
                from market.%1$I x
                where %2$I = $1 and coalesce(to_jsonb(x) ->> 'aggregator', 'flats') = 'flats'
                  and coalesce((to_jsonb(x) ->> 'round')::integer = (select round from market.settlement where clearing_id = $1), true))
            insert into market.%1$I
            select copy.*
            from original, generate_series(0, 1095) as days, generate_series(1, case days %% 10 when 0 then 2 else 1 end) as number,
                 jsonb_populate_record(model, jsonb_build_object(
                     %2$L, md5(days || ' ' || number)::uuid, 'site', 'years', 'day', date '2097-01-01' + days, 'timezone', 'UTC',
                     'first_slot_start', (date '2097-01-01' + days)::timestamp at time zone 'UTC', 'aggregator', 'veteran',
                     'sequence', number, 'latest', number = 2 or days %% 10 > 0)) as copy
            $copy$, target, case target when 'clearing' then 'id' else 'clearing_id' end)
        using model;
    end loop;
    insert into market.tenant values ('veteran', 'years');
end
$$;
