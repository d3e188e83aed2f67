-- PostgreSQL refuses a product that underflows, so one value such as 5e-324 broke every view that multiplies by it.
-- Values below 1e-100 become zero, as they now do before they are written. No view multiplies a threshold.
do $$
declare
    series record;
begin
    for series in
        select table_name, column_name
        from information_schema.columns join information_schema.tables using (table_schema, table_name)
        where table_schema = 'market' and table_type = 'BASE TABLE' and udt_name = '_float8' and table_name <> 'threshold'
    loop
        execute format($sql$
            update market.%1$I
            set %2$I = array(select case when abs(value) < 1e-100 then 0 else value end
                             from unnest(%2$I) with ordinality as slot (value, place) order by place)
            where exists (select from unnest(%2$I) as value where value <> 0 and abs(value) < 1e-100)$sql$,
            series.table_name, series.column_name);
    end loop;
end
$$;

update market.response set max_rate = 0 where max_rate > 0 and max_rate < 1e-100;
