-- For each view x_all, a view x with the same columns but for the two that tell a day's clearings apart.
do $$
declare
    every record;
begin
    for every in
        select table_name as name, string_agg(quote_ident(column_name), ', ' order by ordinal_position) as columns
        from information_schema.columns
        where table_schema = 'market' and table_name like '%\_all' and column_name not in ('sequence', 'latest')
        group by table_name
    loop
        execute format('create view market.%I as select %s from market.%I where latest',
            left(every.name, -length('_all')), every.columns, every.name);
    end loop;
end
$$;
