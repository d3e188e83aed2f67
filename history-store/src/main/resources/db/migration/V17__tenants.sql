create table market.site_name (
    site text primary key,
    name text not null
);

-- One who has left keeps its row, and so its statements.
create table market.tenant (
    aggregator text not null,
    site       text not null,
    name       text,
    primary key (aggregator, site)
);

insert into market.tenant (aggregator, site)
select p.aggregator, c.site from market.clearing c join market.position p on p.clearing_id = c.id and p.round = 1
union select unnest(aggregators), site from market.site_terms
union select aggregator, site from market.statement_line;

alter table market.statement_load
    add exported_kw     double precision[] check (market.is_series(exported_kw)),
    add estimated_slots integer[] not null default '{}';
