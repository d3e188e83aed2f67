-- The site's own meters. In place of an aggregator, a row has _site, _pv or _wind.
create table market.site_reading (like market.meter_reading including all);

create table market.meter (
    site       text           not null,
    aggregator text           not null,
    carrier    market.carrier not null,
    read_until timestamptz    not null,
    minutes    integer        not null,
    advance    interval,
    primary key (site, aggregator, carrier)
);

-- It has a row for every entry that has no table of its own, so that each is taken once.
create table market.site_log (
    id        uuid primary key,
    site      text        not null,
    sequence  bigint      not null,
    day       date        not null,
    logged_at timestamptz not null,
    kind      text        not null check (kind in ('schedule', 'action', 'plant', 'columns')),
    actor     text,
    note      text        not null,
    unique (site, sequence)
);

create index site_log_day on market.site_log (site, kind, day);

create table market.plant_event (
    site     text             not null,
    sequence bigint           not null,
    place    integer          not null,
    kind     text             not null check (kind in ('trip', 'back', 'announced_out', 'announced_back', 'state')),
    from_at  timestamptz      not null,
    unit     text check ((unit is null) = (kind = 'state')),
    max_kw   double precision not null,
    until_at timestamptz,
    state    jsonb,
    primary key (site, sequence, place)
);

create index plant_event_unit on market.plant_event (site) where unit is not null;
create index plant_event_state on market.plant_event (site, from_at) where unit is null;

create table market.sent_column (
    site         text               not null,
    day          date               not null,
    heading      text               not null,
    slot_minutes integer            not null,
    series       double precision[] not null,
    fetched      boolean            not null,
    sent_at      timestamptz        not null,
    primary key (site, day, heading)
);

-- What the journal held before a request is all that its clearing knows. A request of an earlier release has no such marks.
alter table market.site_terms
    add readings_known    jsonb,
    add log_known         bigint,
    add plans_known       bigint,
    add scheduled         boolean not null default false,
    add reference_because text;

alter table market.statement_version add sequence integer not null default 0;

alter table market.replan add sequence bigint not null default 0;

create index replan_sequence on market.replan (site, sequence);

create function market.last_sequence(site text, day date) returns integer
    language sql stable parallel safe
    return greatest(0, (select max(r.sequence) from market.meter_reading r where (r.site, r.day) = (last_sequence.site, last_sequence.day)),
                       (select max(r.sequence) from market.ruling r where (r.site, r.day) = (last_sequence.site, last_sequence.day)));

-- The version of a day's statement that a clearing learns from. With no clearing it is the latest.
create function market.version_known(clearing_id uuid, site text, day date) returns integer
    language sql stable parallel safe
    return (select max(v.version) from market.statement_version v
            where (v.site, v.day) = (version_known.site, version_known.day)
              and not exists (select from market.site_terms t
                              where t.clearing_id = version_known.clearing_id and t.readings_known is not null
                                and v.sequence > coalesce((t.readings_known ->> to_char(v.day, 'YYYY-MM-DD'))::integer, 0)));

create or replace view market.statement_history as
select l.site, l.aggregator, l.day, l.version, l.energy, l.incentive, l.deviation, l.amount,
       l.amount - before.amount as amount_change, l.kept_ratio, v.currency, v.issued_at, v.clearing_id,
       not exists (select from market.statement_version later
                   where (later.site, later.day) = (v.site, v.day) and later.version > v.version) as latest_version,
       l.exported_kwh, l.estimated_kwh, l.estimated_kwh is not null as estimated,
       exists (select from market.ruling r where r.id = v.clearing_id)
           or exists (select from market.site_terms t where t.clearing_id = v.clearing_id and t.reference_because is not null) as at_reference_tariff,
       v.adjustment_month, l.reference_amount
from market.statement_version v
join market.statement_line l using (site, day, version)
left join market.statement_line before
    on (before.site, before.day, before.version, before.aggregator) = (l.site, l.day, l.version - 1, l.aggregator);

alter table market.ruling
    drop constraint ruling_kind_check,
    add constraint ruling_kind_check check (kind in ('accept', 'estimate', 'left', 'joined', 'reference'));

create or replace function market.had_aggregator(site text, aggregator text) returns boolean
    language sql stable parallel safe
    return exists (select from market.site_terms t where t.site = had_aggregator.site and aggregator = any (t.aggregators))
        or exists (select from market.ruling r where (r.site, r.aggregator) = (had_aggregator.site, had_aggregator.aggregator))
        or exists (select from market.clearing c where c.site = had_aggregator.site and exists (
               select from market.position p where p.clearing_id = c.id and p.aggregator = had_aggregator.aggregator offset 0));
