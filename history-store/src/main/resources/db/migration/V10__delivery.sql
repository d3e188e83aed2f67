alter table market.clearing
    add deviation_price             double precision not null default 0,
    add deviation_tolerance_percent double precision not null default 5,
    add delivery_records            jsonb            not null default '{}';

create table market.meter_reading (
    lot        uuid               not null,
    place      integer            not null,
    site       text               not null,
    day        date               not null,
    sequence   integer            not null,
    aggregator text               not null,
    carrier    market.carrier     not null,
    start_at   timestamptz        not null,
    minutes    integer            not null check (minutes >= 0),
    kind       text               not null check (kind in ('kw', 'kwh', 'register_kwh')),
    reading    double precision[] not null,
    primary key (lot, place)
);

create index meter_reading_day on market.meter_reading (site, day, sequence);

-- Statements refer to no clearing's row, so that they outlast the history that is deleted.
-- A version's own row is written after its lines, and no view shows a line without it.
create table market.statement_version (
    site        text        not null,
    day         date        not null,
    version     integer     not null check (version > 0),
    id          uuid        not null unique,
    clearing_id uuid        not null,
    issued_at   timestamptz not null,
    currency    text        not null,
    digest      text        not null,
    primary key (site, day, version)
);

create table market.statement_line (
    site          text    not null,
    day           date    not null,
    version       integer not null,
    aggregator    text    not null,
    energy        numeric not null,
    incentive     numeric not null,
    deviation     numeric not null,
    amount        numeric not null check (amount = energy - incentive + deviation),
    kept_ratio    double precision,
    kept_variance double precision,
    primary key (site, day, version, aggregator)
);

create table market.statement_load (
    site         text               not null,
    day          date               not null,
    version      integer            not null,
    aggregator   text               not null,
    carrier      market.carrier     not null,
    awarded_kw   double precision[] not null check (market.is_series(awarded_kw)),
    metered_kw   double precision[] not null check (market.is_series(metered_kw)),
    promised_kw  double precision[] not null check (market.is_series(promised_kw)),
    delivered_kw double precision[] not null check (market.is_series(delivered_kw)),
    primary key (site, day, version, aggregator, carrier),
    foreign key (site, day, version, aggregator) references market.statement_line on delete cascade
);

create function migrations.refuse_change() returns trigger
    language plpgsql as $$
begin
    raise exception 'a statement is never changed; send corrected readings, which make a new version';
end
$$;

create trigger unchanged before update on market.statement_version for each row execute function migrations.refuse_change();
create trigger unchanged before update on market.statement_line for each row execute function migrations.refuse_change();
create trigger unchanged before update on market.statement_load for each row execute function migrations.refuse_change();

-- Its row comes with the request, before the clearing's own. json rather than jsonb keeps the units in their order.
create table market.day_ahead (
    clearing_id uuid primary key,
    day         date not null,
    site_terms  json not null,
    forecast    json not null,
    dispatch    json
);

create table market.replan (
    id            uuid primary key,
    site          text        not null,
    day           date        not null,
    planned_at    timestamptz not null,
    failure       text,
    clearing_id   uuid references market.clearing on delete cascade,
    version       integer,
    from_slot     integer,
    plant_cost    double precision,
    closing_state jsonb,
    errors        json,
    plan          json,
    check (num_nonnulls(clearing_id, version, from_slot, plant_cost, closing_state, errors, plan) = case when failure is null then 7 else 0 end),
    unique (clearing_id, version)
);

create index replan_day on market.replan (site, day);

create view market.statement_history as
select l.site, l.aggregator, l.day, l.version, l.energy, l.incentive, l.deviation, l.amount,
       l.amount - before.amount as amount_change, l.kept_ratio, v.currency, v.issued_at, v.clearing_id,
       not exists (select from market.statement_version later
                   where (later.site, later.day) = (v.site, v.day) and later.version > v.version) as latest_version
from market.statement_version v
join market.statement_line l using (site, day, version)
left join market.statement_line before
    on (before.site, before.day, before.version, before.aggregator) = (l.site, l.day, l.version - 1, l.aggregator);

create view market.statement as
select site, aggregator, day, version, energy, incentive, deviation, amount, amount_change, kept_ratio, currency, issued_at, clearing_id
from market.statement_history
where latest_version;

create view market.monthly_statement as
select s.site, s.aggregator, s.month, s.currency, count(*) as stated_days,
       (select count(distinct c.day) from market.clearing c
        where c.site = s.site and c.day >= s.month and c.day < (s.month + interval '1 month')::date and c.status = 'settled'
          and exists (select from market.position p where p.clearing_id = c.id and p.aggregator = s.aggregator)
          and not exists (select from market.statement_version v where (v.site, v.day) = (c.site, c.day))) as unstated_days,
       sum(energy) as energy, sum(incentive) as incentive, sum(deviation) as deviation, sum(amount) as amount
from (select *, date_trunc('month', day::timestamp)::date as month from market.statement) s
group by 1, 2, 3, 4;

create view market.delivery_history as
select s.site, s.aggregator, s.day, s.version, k.carrier::text, clock.slot, clock.slot_start, clock.local_time,
       kw.awarded_kw, kw.metered_kw, kw.promised_kw, kw.delivered_kw, c.slot_minutes, s.clearing_id
from market.statement s
join market.statement_load k using (site, day, version, aggregator)
join market.clearing c on c.id = s.clearing_id
cross join lateral unnest(k.awarded_kw, k.metered_kw, k.promised_kw, k.delivered_kw)
    with ordinality as kw (awarded_kw, metered_kw, promised_kw, delivered_kw, place)
cross join lateral market.slot_at(c.first_slot_start, c.slot_minutes, c.timezone, kw.place) clock;

create view market.delivery_summary as
select s.site, s.aggregator, s.day, s.version, k.carrier::text,
       market.total(k.awarded_kw) * c.slot_minutes / 60 as awarded_kwh,
       market.total(k.metered_kw) * c.slot_minutes / 60 as metered_kwh,
       market.total(k.promised_kw) * c.slot_minutes / 60 as promised_kwh,
       market.total(k.delivered_kw) * c.slot_minutes / 60 as delivered_kwh,
       s.kept_ratio, coalesce((c.delivery_records ->> s.aggregator)::double precision, 1) as delivery_record, s.clearing_id
from market.statement s
join market.statement_load k using (site, day, version, aggregator)
join market.clearing c on c.id = s.clearing_id;

-- A plan expects each aggregator to pay its bill as far as its record goes, and that of its baseline for the rest.
create view market.realised_profit as
select c.site, c.day, e.profit as planned_profit,
       e.profit + coalesce(stated.payments - planned.payments, 0) - coalesce(operated.plant_cost - planned_plant.cost, 0) as realised_profit,
       planned.payments as planned_payments, stated.payments as stated_payments,
       planned_plant.cost as planned_plant_cost, operated.plant_cost as operated_plant_cost, c.currency, c.id as clearing_id
from market.clearing c
join market.settlement e on e.clearing_id = c.id
cross join lateral (select e.sales - e.incentives - e.profit) as planned_plant (cost)
cross join lateral (
    select sum(p.baseline_bill + (p.bill - p.baseline_bill) * coalesce((c.delivery_records ->> p.aggregator)::double precision, 1))
    from market.position p where (p.clearing_id, p.round) = (c.id, e.round)) as planned (payments)
cross join lateral (select sum(s.amount) from market.statement s where (s.site, s.day) = (c.site, c.day)) as stated (payments)
left join lateral (select r.plant_cost from market.replan r where r.clearing_id = c.id order by r.version desc limit 1) operated on true
where market.is_shown(c.id) and (stated.payments is not null or operated.plant_cost is not null);

create view market.replan_history as
select r.site, r.day, r.version, r.planned_at, r.from_slot, u.unit, clock.slot, clock.slot_start, clock.local_time,
       coalesce(s.output_kw::double precision, s.discharge_kw::double precision - s.charge_kw::double precision) as output_kw,
       s.level_kwh::double precision, r.clearing_id
from market.replan r
join market.clearing c on c.id = r.clearing_id
cross join lateral (
    select key, value from json_each(r.plan #> '{operation,dispatch,units}')
    union all
    select 'grid', json_build_object('output_kw', r.plan #> '{operation,dispatch,grid_kw}')) as u (unit, flows)
cross join lateral rows from (
    json_array_elements_text(u.flows -> 'output_kw'), json_array_elements_text(u.flows -> 'charge_kw'),
    json_array_elements_text(u.flows -> 'discharge_kw'), json_array_elements_text(u.flows -> 'level_kwh'))
    with ordinality as s (output_kw, charge_kw, discharge_kw, level_kwh, place)
cross join lateral market.slot_at(c.first_slot_start, c.slot_minutes, c.timezone, s.place) clock;
