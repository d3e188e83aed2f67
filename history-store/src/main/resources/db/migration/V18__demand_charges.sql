create table market.demand_bill (
    clearing_id  uuid             not null references market.clearing on delete cascade,
    version      integer          not null,
    place        integer          not null,
    charge       text             not null,
    period_start date             not null,
    per_kw       double precision not null,
    peak_kw      double precision not null,
    billed_kw    double precision not null,
    added        double precision not null,
    primary key (clearing_id, version, place)
);

create view market.plan_demand as
select c.site, c.day, b.version, market.is_plan_in_force(c.id, b.version) as in_force, b.place, b.charge, b.period_start,
       b.per_kw, b.peak_kw, b.billed_kw, b.per_kw * b.billed_kw as period_bill, b.added, c.currency, c.id as clearing_id
from market.demand_bill b
join market.clearing c on c.id = b.clearing_id and c.status = 'settled';

create view market.import_history as
select c.site, c.day, clock.slot, clock.slot_start, clock.local_time, s.planned_kw, s.run_kw, c.slot_minutes, c.id as clearing_id
from market.clearing c
join market.settlement e on e.clearing_id = c.id
left join market.replan r on r.clearing_id = c.id and r.version = market.last_plan(c.id)
cross join lateral unnest(coalesce(market.series_of(r.plan #> '{operation,dispatch,grid_kw}'), e.grid_kw),
                          market.series_of(r.plan #> '{operated,dispatch,grid_kw}')) with ordinality as s (planned_kw, run_kw, place)
cross join lateral market.slot_at(c.first_slot_start, c.slot_minutes, c.timezone, s.place) clock
where market.is_shown(c.id);
