alter table market.meter_reading
    add timing   text    not null default 'spans' check (timing in ('spans', 'starts', 'ends')),
    add export   boolean not null default false,
    add doubt    text,
    add accepted boolean not null default false,
    add at_start boolean not null default false;

create table market.metered_day (
    site     text   not null,
    day      date   not null,
    readings bigint not null,
    primary key (site, day)
);

insert into market.metered_day select site, day, sum(cardinality(reading)) from market.meter_reading group by site, day;

-- It shares the sequence of the day's readings, since accepting covers only those that came before.
create table market.ruling (
    id               uuid primary key,
    site             text        not null,
    day              date        not null,
    sequence         integer     not null,
    ruled_at         timestamptz not null,
    kind             text        not null check (kind in ('accept', 'estimate', 'left', 'reference')),
    aggregator       text,
    terms            json check ((terms is not null) = (kind = 'reference')),
    like_clearing_id uuid
);

create index ruling_day on market.ruling (site, day);

-- Its row comes with the request, before the clearing's own, and stays if the clearing fails.
create table market.site_terms (
    clearing_id uuid primary key,
    site        text    not null,
    day         date    not null,
    sequence    integer not null,
    aggregators text[]  not null,
    terms       json    not null
);

create index site_terms_day on market.site_terms (site, day, sequence);

create table market.closed_month (
    id        uuid        not null unique,
    site      text        not null,
    month     date        not null check (extract(day from month) = 1),
    closed_at timestamptz not null,
    primary key (site, month)
);

create trigger unchanged before update on market.closed_month for each row execute function migrations.refuse_change();

alter table market.statement_version add adjustment_month date;

alter table market.statement_line
    add exported_kwh  double precision not null default 0,
    add estimated_kwh double precision;

create function market.had_aggregator(site text, aggregator text) returns boolean
    language sql stable parallel safe
    return exists (select from market.site_terms t where t.site = had_aggregator.site and aggregator = any (t.aggregators))
        or exists (select from market.clearing c where c.site = had_aggregator.site and exists (
               select from market.position p where p.clearing_id = c.id and p.aggregator = had_aggregator.aggregator offset 0));

-- Null while the day's own month is open.
create function market.adjustment_month(site text, day date) returns date
    language sql stable parallel safe
    return (select min((m.month + interval '1 month')::date) from market.closed_month m
            where m.site = adjustment_month.site and m.month >= date_trunc('month', day::timestamp)
              and exists (select from market.closed_month own where own.site = m.site and own.month = date_trunc('month', day::timestamp))
              and not exists (select from market.closed_month next where next.site = m.site and next.month = m.month + interval '1 month'));

-- A register's readings around midnight are also stored with the day before or after, which they do not make metered.
create function market.is_metered(site text, day date) returns boolean
    language sql stable parallel safe
    return exists (
        select from market.meter_reading r
        where (r.site, r.day) = (is_metered.site, is_metered.day)
          and (r.kind <> 'register_kwh' or r.minutes * (cardinality(r.reading) - 1) > 5
               or abs(extract(epoch from r.start_at - (select f.start_at from market.meter_reading f
                   where (f.site, f.day) = (is_metered.site, is_metered.day) order by f.sequence limit 1))) > 300));

-- The days of a month that a site must bill: all, but for those before its very first clearing or reading.
create function market.days_to_bill(site text, month date) returns setof date
    language sql stable parallel safe rows 31
begin atomic
    select day::date
    from generate_series(
        greatest(month, least(
            (select min(c.day) from market.clearing c where c.site = days_to_bill.site),
            (select min(v.day) from market.statement_version v where v.site = days_to_bill.site),
            (select min(d.day) from market.metered_day d
             where d.site = days_to_bill.site and d.day >= month and d.day < month + interval '1 month' and market.is_metered(d.site, d.day)),
            (month + interval '1 month')::date))::timestamp,
        month + interval '1 month - 1 day', interval '1 day') as day;
end;

-- Those of them that have no statement, as far as the site has come.
create function market.unbilled_days(site text, month date) returns table (day date, status text)
    language sql stable parallel safe rows 5
begin atomic
    select d.day,
           case when market.in_force(site, d.day) is not null then 'settled'
                else coalesce((select c.status from market.clearing c where (c.site, c.day) = (unbilled_days.site, d.day) and c.latest), 'never sent') end
    from market.days_to_bill(site, month) as d (day)
    where not exists (select from market.statement_version v where (v.site, v.day) = (unbilled_days.site, d.day))
      and (exists (select from market.clearing c where c.site = unbilled_days.site and c.day >= d.day)
           or exists (select from market.metered_day l
                      where l.site = unbilled_days.site and l.day >= d.day and l.day < month + interval '1 month' and market.is_metered(l.site, l.day)));
end;

create view market.unbilled_day as
select m.site, u.day, u.status, market.is_metered(m.site, u.day) as metered
from (select site, generate_series(date_trunc('month', min(day)::timestamp), max(day)::timestamp + interval '1 month', interval '1 month')::date as month
      from market.clearing group by site) m
cross join lateral market.unbilled_days(m.site, m.month) u;

create or replace view market.statement_history as
select l.site, l.aggregator, l.day, l.version, l.energy, l.incentive, l.deviation, l.amount,
       l.amount - before.amount as amount_change, l.kept_ratio, v.currency, v.issued_at, v.clearing_id,
       not exists (select from market.statement_version later
                   where (later.site, later.day) = (v.site, v.day) and later.version > v.version) as latest_version,
       l.exported_kwh, l.estimated_kwh, l.estimated_kwh is not null as estimated,
       exists (select from market.ruling r where r.id = v.clearing_id) as at_reference_tariff, v.adjustment_month
from market.statement_version v
join market.statement_line l using (site, day, version)
left join market.statement_line before
    on (before.site, before.day, before.version, before.aggregator) = (l.site, l.day, l.version - 1, l.aggregator);

create or replace view market.statement as
select site, aggregator, day, version, energy, incentive, deviation, amount, amount_change, kept_ratio, currency, issued_at, clearing_id,
       exported_kwh, estimated_kwh, estimated, at_reference_tariff, adjustment_month
from market.statement_history
where latest_version;

-- All that makes up a month: each of its days by the last version before it was closed, and what later versions of
-- closed months' days have changed.
create view market.month_line as
select l.site, l.aggregator, date_trunc('month', l.day::timestamp)::date as month, l.day, l.version, false as is_adjustment,
       l.energy, l.incentive, l.deviation, l.amount, l.estimated_kwh, v.currency
from market.statement_version v
join market.statement_line l using (site, day, version)
where v.adjustment_month is null
  and not exists (select from market.statement_version later
                  where (later.site, later.day) = (v.site, v.day) and later.version > v.version and later.adjustment_month is null)
union all
select l.site, l.aggregator, v.adjustment_month, l.day, l.version, true,
       l.energy - coalesce(b.energy, 0), l.incentive - coalesce(b.incentive, 0), l.deviation - coalesce(b.deviation, 0),
       l.amount - coalesce(b.amount, 0), l.estimated_kwh, v.currency
from market.statement_version v
join market.statement_line l using (site, day, version)
left join market.statement_line b on (b.site, b.day, b.version, b.aggregator) = (l.site, l.day, l.version - 1, l.aggregator)
where v.adjustment_month is not null
  and (l.energy, l.incentive, l.deviation) <> (coalesce(b.energy, 0), coalesce(b.incentive, 0), coalesce(b.deviation, 0));

create or replace view market.monthly_statement as
select s.site, s.aggregator, s.month, s.currency, s.stated_days,
       case when m.closed_at is not null then 0 else
           (select count(*) from market.unbilled_days(s.site, s.month) u
            where u.status <> 'settled' and coalesce((select s.aggregator = any (t.aggregators) from market.site_terms t
                                                      where t.site = s.site and t.day <= u.day order by t.day desc, t.sequence desc limit 1), true))
           + (select count(distinct c.day) from market.clearing c
              where c.site = s.site and c.day >= s.month and c.day < (s.month + interval '1 month')::date and c.day <> all (s.days)
                and c.id = market.in_force(c.site, c.day)
                and exists (select from market.position p where p.clearing_id = c.id and p.aggregator = s.aggregator)) end as unstated_days,
       s.energy, s.incentive, s.deviation, s.amount, s.adjustment, s.estimated_days, m.closed_at
from (select site, aggregator, month, currency, count(*) filter (where not is_adjustment) as stated_days,
             coalesce(array_agg(day) filter (where not is_adjustment), '{}') as days,
             sum(energy) as energy, sum(incentive) as incentive, sum(deviation) as deviation, sum(amount) as amount,
             coalesce(sum(amount) filter (where is_adjustment), 0) as adjustment,
             count(estimated_kwh) filter (where not is_adjustment) as estimated_days
      from market.month_line group by 1, 2, 3, 4) s
left join market.closed_month m using (site, month);

-- The slots of a statement: those of its clearing, or the hours of a day at the reference tariff.
create function market.slots_of(clearing_id uuid)
    returns table (first_slot_start timestamptz, slot_minutes integer, timezone text, delivery_records jsonb)
    language sql stable parallel safe rows 1
begin atomic
    select c.first_slot_start, c.slot_minutes, c.timezone, c.delivery_records from market.clearing c where c.id = clearing_id
    union all
    select r.day::timestamp at time zone (r.terms ->> 'timezone'), 60, r.terms ->> 'timezone', '{}' from market.ruling r where r.id = clearing_id;
end;

create or replace view market.delivery_history as
select s.site, s.aggregator, s.day, s.version, k.carrier::text, clock.slot, clock.slot_start, clock.local_time,
       kw.awarded_kw, kw.metered_kw, kw.promised_kw, kw.delivered_kw, c.slot_minutes, s.clearing_id
from market.statement s
join market.statement_load k using (site, day, version, aggregator)
cross join lateral market.slots_of(s.clearing_id) c
cross join lateral unnest(k.awarded_kw, k.metered_kw, k.promised_kw, k.delivered_kw)
    with ordinality as kw (awarded_kw, metered_kw, promised_kw, delivered_kw, place)
cross join lateral market.slot_at(c.first_slot_start, c.slot_minutes, c.timezone, kw.place) clock;

create or replace view market.delivery_summary as
select s.site, s.aggregator, s.day, s.version, k.carrier::text,
       market.total(k.awarded_kw) * c.slot_minutes / 60 as awarded_kwh,
       market.total(k.metered_kw) * c.slot_minutes / 60 as metered_kwh,
       market.total(k.promised_kw) * c.slot_minutes / 60 as promised_kwh,
       market.total(k.delivered_kw) * c.slot_minutes / 60 as delivered_kwh,
       s.kept_ratio, coalesce((c.delivery_records ->> s.aggregator)::double precision, 1) as delivery_record, s.clearing_id
from market.statement s
join market.statement_load k using (site, day, version, aggregator)
cross join lateral market.slots_of(s.clearing_id) c;
