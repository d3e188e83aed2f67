-- A series is one array with a value for each slot, so a round is a few rows for each aggregator.
-- The views spread them out, one row a slot.

create domain market.carrier as text check (value in ('electricity', 'heat', 'cooling'));

create domain market.programme as text check (value in (
    'shift_electricity', 'substitute_heat', 'substitute_cooling',
    'curtail_electricity', 'curtail_heat', 'curtail_cooling'));

create function market.is_series(series double precision[]) returns boolean
    language sql immutable parallel safe
    return series is null or (cardinality(series) between 1 and 100 and array_position(series, null) is null
        and '-Infinity' < all (series) and 'Infinity' > all (series));

create function market.is_below(lower double precision[], upper double precision[]) returns boolean
    language sql immutable parallel safe
    return not exists (select from unnest(lower, upper) as pair (low, high) where (low < high) is not true);

create table market.clearing (
    id                   uuid primary key,
    site                 text        not null,
    day                  date        not null,
    sequence             integer     not null check (sequence > 0),
    latest               boolean     not null,
    method               text        not null,
    objective            text        not null check (objective in ('profit', 'cost')),
    currency             text        not null,
    timezone             text        not null,
    first_slot_start     timestamptz not null,
    slot_minutes         integer     not null check (slot_minutes in (15, 30, 60)),
    historical_price     double precision not null,
    substitution_heat    double precision not null,
    substitution_cooling double precision not null,
    electricity_kw       double precision[] not null check (market.is_series(electricity_kw)),
    heat_kw              double precision[] not null check (market.is_series(heat_kw)),
    cooling_kw           double precision[] not null check (market.is_series(cooling_kw)),
    renewable_kw         double precision[] not null check (market.is_series(renewable_kw)),
    grid_price           double precision[] not null check (market.is_series(grid_price)),
    inputs_digest        text        not null,
    warm_start_from      date check (warm_start_from < day),
    status               text        not null check (status in ('open', 'settled', 'failed')),
    failure              text check ((failure is not null) = (status = 'failed')),
    rounds               integer     not null check (rounds >= 0),
    opened_at            timestamptz not null,
    ended_at             timestamptz check ((ended_at is null) = (status = 'open')),
    check (cardinality(grid_price) = all (array[
        cardinality(electricity_kw), cardinality(heat_kw), cardinality(cooling_kw), cardinality(renewable_kw)])),
    unique (site, day, sequence)
);

create unique index clearing_latest on market.clearing (site, day) where latest;

create table market.repeated_request (
    id          uuid primary key,
    clearing_id uuid not null references market.clearing on delete cascade
);

create index repeated_request_clearing on market.repeated_request (clearing_id);

create table market.round (
    clearing_id     uuid             not null references market.clearing on delete cascade,
    round           integer          not null check (round > 0),
    mape_percent    double precision not null check (mape_percent >= 0),
    profit          double precision,
    cost            double precision check ((cost is null) = (profit is null)),
    gap_percent     double precision not null check (gap_percent >= 0),
    pricing_seconds double precision not null,
    basis           text             not null,
    closed_at       timestamptz      not null,
    primary key (clearing_id, round)
);

create table market.round_carrier (
    clearing_id  uuid               not null,
    round        integer            not null,
    carrier      market.carrier     not null,
    price        double precision[] not null check (market.is_series(price)),
    incentive    double precision[] not null check (market.is_series(incentive)),
    expected_kw  double precision[] not null check (market.is_series(expected_kw)),
    confirmed_kw double precision[] not null check (market.is_series(confirmed_kw)),
    check (cardinality(price) = all (array[cardinality(incentive), cardinality(expected_kw), cardinality(confirmed_kw)])),
    primary key (clearing_id, round, carrier),
    foreign key (clearing_id, round) references market.round on delete cascade
);

create table market.position (
    clearing_id    uuid               not null,
    aggregator     text               not null,
    round          integer            not null,
    answered       boolean            not null,
    electricity_kw double precision[] not null check (market.is_series(electricity_kw)),
    heat_kw        double precision[] not null check (market.is_series(heat_kw)),
    cooling_kw     double precision[] not null check (market.is_series(cooling_kw)),
    bill           double precision   not null,
    baseline_bill  double precision   not null,
    reference_bill double precision   not null,
    check (cardinality(electricity_kw) = all (array[cardinality(heat_kw), cardinality(cooling_kw)])),
    primary key (clearing_id, aggregator, round),
    foreign key (clearing_id, round) references market.round on delete cascade
);

create table market.response (
    clearing_id uuid               not null,
    aggregator  text               not null,
    round       integer            not null,
    programme   market.programme   not null,
    max_rate    double precision   not null check (max_rate between 0 and 1),
    expected_kw double precision[] not null check (market.is_series(expected_kw)),
    response_kw double precision[] not null check (market.is_series(response_kw)),
    check (cardinality(expected_kw) = cardinality(response_kw)),
    primary key (clearing_id, aggregator, round, programme),
    foreign key (clearing_id, aggregator, round) references market.position on delete cascade
);

create table market.threshold (
    clearing_id uuid               not null references market.clearing on delete cascade,
    aggregator  text               not null,
    round       integer            not null check (round >= 0),
    programme   market.programme   not null,
    dead_zone   double precision[] not null check (market.is_series(dead_zone) and 0 <= all (dead_zone)),
    saturation  double precision[] not null check (market.is_series(saturation)),
    slope_kw    double precision[] check (market.is_series(slope_kw)),
    check (market.is_below(dead_zone, saturation)),
    primary key (clearing_id, aggregator, round, programme)
);

create table market.settlement (
    clearing_id  uuid primary key,
    round        integer            not null,
    sales        double precision   not null,
    purchases    double precision   not null,
    maintenance  double precision   not null,
    incentives   double precision   not null,
    carbon_cost  double precision   not null,
    profit       double precision   not null,
    emissions_kg double precision   not null,
    grid_kw      double precision[] not null check (market.is_series(grid_kw)),
    curtailed_kw double precision[] not null check (market.is_series(curtailed_kw)),
    foreign key (clearing_id, round) references market.round on delete cascade
);

create table market.unit_plan (
    clearing_id  uuid    not null references market.settlement on delete cascade,
    place        integer not null,
    unit         text    not null,
    output_kw    double precision[] check (market.is_series(output_kw)),
    charge_kw    double precision[] check (market.is_series(charge_kw)),
    discharge_kw double precision[] check (market.is_series(discharge_kw)),
    level_kwh    double precision[] check (market.is_series(level_kwh)),
    check (num_nonnulls(charge_kw, discharge_kw, level_kwh) = case when output_kw is null then 3 else 0 end),
    primary key (clearing_id, place)
);

create table market.rejection (
    aggregator         text    not null,
    response_partition integer not null,
    response_offset    bigint  not null,
    sent_at            timestamptz not null,
    offer_id           text,
    field              text,
    slot               integer,
    reason             text    not null,
    excerpt            text,
    unrecorded_before  bigint  not null,
    primary key (aggregator, sent_at, response_partition, response_offset)
);

create index rejection_sent_at on market.rejection (sent_at);
