alter table market.site_terms add scheme text not null default 'one_part' check (scheme in ('one_part', 'two_part'));

alter table market.statement_line add reference_amount numeric;

alter table market.threshold add blocks jsonb;

create table market.outturn (
    site         text             not null,
    day          date             not null,
    version      integer          not null,
    plant_cost   double precision not null,
    replans      integer          not null,
    saved        double precision,
    saved_margin double precision,
    primary key (site, day, version)
);

create function market.scheme_of(clearing_id uuid) returns text
    language sql stable parallel safe
    return coalesce((select t.scheme from market.site_terms t where t.clearing_id = scheme_of.clearing_id), 'one_part');

-- A clearing of version 0.2 has its reference tariff only in day_ahead, and one of 0.1 has none.
create function market.reference_of(clearing_id uuid) returns jsonb
    language sql stable parallel safe
    return coalesce(
        (select jsonb_build_object('prices', t.terms -> 'reference') from market.site_terms t where t.clearing_id = reference_of.clearing_id),
        (select jsonb_build_object('prices', jsonb_object_agg(p.key, p.value -> 'reference'))
         from market.day_ahead a, json_each(a.site_terms -> 'prices') p where a.clearing_id = reference_of.clearing_id having count(*) > 0));

-- Version 0.2 stored a saving under every method, and only that of gd-drpr is sound.
create or replace view market.day_summary_all as
select c.site, c.day, c.method, c.status, c.rounds, e.round as settled_round, c.warm_start_from,
       case when asked.anybody then first.mape_percent end as first_mape_percent,
       case when asked.anybody then settled.mape_percent end as settled_mape_percent,
       e.profit, e.emissions_kg, e.sales, e.purchases, e.maintenance, e.incentives, e.carbon_cost,
       c.objective, c.currency, c.timezone, c.slot_minutes, c.failure, c.opened_at, c.ended_at,
       c.id as clearing_id, c.sequence, c.latest,
       e.export_revenue, e.commitment_cost, e.unserved_cost, e.demand_charge,
       f.clearing_id as in_force_clearing_id, f.profit as in_force_profit, f.emissions_kg as in_force_emissions_kg,
       case when asked.anybody then first.response_error_percent end as first_response_error_percent,
       case when asked.anybody then settled.response_error_percent end as settled_response_error_percent,
       s.plant_saving, s.discomfort, s.saved, s.operator_gain, s.customer_gain, market.scheme_of(c.id) as billing_scheme
from market.clearing c
left join market.settlement e on e.clearing_id = c.id
left join market.settlement s on s.clearing_id = c.id and c.method = 'gd-drpr'
cross join lateral (
    select exists (select from market.position p join market.response r using (clearing_id, aggregator, round)
                   where p.clearing_id = c.id and not p.passive offset 0)) as asked (anybody)
left join market.round first on first.clearing_id = c.id and first.round = 1
left join market.round settled on settled.clearing_id = c.id and settled.round = e.round
left join market.settlement f on f.clearing_id = market.in_force(c.site, c.day);

create or replace view market.price_history_all as
select c.site, c.day, k.round, k.carrier::text, clock.slot, clock.slot_start, clock.local_time,
       s.price, s.incentive, k.round is not distinct from e.round as settled,
       s.forecast_kw, s.expected_kw, s.confirmed_kw, c.slot_minutes, c.currency,
       c.id as clearing_id, c.sequence, c.latest,
       (usual.hourly ->> extract(hour from clock.local_time)::integer)::double precision as reference_price
from market.clearing c
join market.round_carrier k on k.clearing_id = c.id
left join market.settlement e on e.clearing_id = c.id
left join lateral (select market.reference_of(c.id) -> 'prices' -> k.carrier::text -> 'values' offset 0) as usual (hourly) on true
cross join lateral unnest(
    k.price, k.incentive, market.of_carrier(k.carrier, c.electricity_kw, c.heat_kw, c.cooling_kw), k.expected_kw, k.confirmed_kw)
    with ordinality as s (price, incentive, forecast_kw, expected_kw, confirmed_kw, place)
cross join lateral market.slot_at(c.first_slot_start, c.slot_minutes, c.timezone, s.place) clock;

call migrations.make_twin('day_summary', 'latest');
call migrations.make_twin('price_history', 'market.is_shown(clearing_id)');

create view market.block_history as
select c.site, t.aggregator, c.day, t.round, t.programme::text, b.place::integer as block,
       array(select (hour - 1)::integer from jsonb_array_elements_text(b.own -> 'size' -> 'values') with ordinality as h (size, hour)
             where size::double precision > 0 order by hour) as hours,
       (b.own ->> 'refused_at')::double precision as refused_at, (b.own ->> 'taken_at')::double precision as taken_at,
       t.round = c.rounds as final, c.id as clearing_id
from market.clearing c
join market.threshold t on t.clearing_id = c.id
cross join lateral jsonb_array_elements(t.blocks) with ordinality as b (own, place)
where market.is_shown(c.id);

create or replace view market.statement_history as
select l.site, l.aggregator, l.day, l.version, l.energy, l.incentive, l.deviation, l.amount,
       l.amount - before.amount as amount_change, l.kept_ratio, v.currency, v.issued_at, v.clearing_id,
       not exists (select from market.statement_version later
                   where (later.site, later.day) = (v.site, v.day) and later.version > v.version) as latest_version,
       l.exported_kwh, l.estimated_kwh, l.estimated_kwh is not null as estimated,
       exists (select from market.ruling r where r.id = v.clearing_id) as at_reference_tariff, v.adjustment_month,
       l.reference_amount
from market.statement_version v
join market.statement_line l using (site, day, version)
left join market.statement_line before
    on (before.site, before.day, before.version, before.aggregator) = (l.site, l.day, l.version - 1, l.aggregator);

create or replace view market.statement as
select site, aggregator, day, version, energy, incentive, deviation, amount, amount_change, kept_ratio, currency, issued_at, clearing_id,
       exported_kwh, estimated_kwh, estimated, at_reference_tariff, adjustment_month, reference_amount
from market.statement_history
where latest_version;

create or replace view market.month_line as
select l.site, l.aggregator, date_trunc('month', l.day::timestamp)::date as month, l.day, l.version, false as is_adjustment,
       l.energy, l.incentive, l.deviation, l.amount, l.estimated_kwh, v.currency, l.reference_amount
from market.statement_version v
join market.statement_line l using (site, day, version)
where v.adjustment_month is null
  and not exists (select from market.statement_version later
                  where (later.site, later.day) = (v.site, v.day) and later.version > v.version and later.adjustment_month is null)
union all
select l.site, l.aggregator, v.adjustment_month, l.day, l.version, true,
       l.energy - coalesce(b.energy, 0), l.incentive - coalesce(b.incentive, 0), l.deviation - coalesce(b.deviation, 0),
       l.amount - coalesce(b.amount, 0), l.estimated_kwh, v.currency,
       l.reference_amount - case when b.aggregator is null then 0 else b.reference_amount end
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
       s.energy, s.incentive, s.deviation, s.amount, s.adjustment, s.estimated_days, m.closed_at, s.reference_amount
from (select site, aggregator, month, currency, count(*) filter (where not is_adjustment) as stated_days,
             coalesce(array_agg(day) filter (where not is_adjustment), '{}') as days,
             sum(energy) as energy, sum(incentive) as incentive, sum(deviation) as deviation, sum(amount) as amount,
             coalesce(sum(amount) filter (where is_adjustment), 0) as adjustment,
             count(estimated_kwh) filter (where not is_adjustment) as estimated_days,
             case when bool_and(reference_amount is not null) then sum(reference_amount) end as reference_amount
      from market.month_line group by 1, 2, 3, 4) s
left join market.closed_month m using (site, month);

-- The plant costs what the metered load takes to serve, unless the day was planned again after that was worked out.
create or replace view market.realised_profit as
select c.site, c.day, e.profit as planned_profit,
       e.profit + coalesce(stated.payments - planned.payments, 0) - coalesce(coalesce(metered.plant_cost, operated.plant_cost) - planned_plant.cost, 0) as realised_profit,
       planned.payments as planned_payments, stated.payments as stated_payments,
       planned_plant.cost as planned_plant_cost, operated.plant_cost as operated_plant_cost, c.currency, c.id as clearing_id,
       metered.plant_cost as metered_plant_cost, case when c.method = 'gd-drpr' then e.saved end as planned_saved, o.saved as metered_saved, o.saved_margin as metered_saved_margin
from market.clearing c
join market.settlement e on e.clearing_id = c.id
cross join lateral (select e.sales - e.incentives - e.profit) as planned_plant (cost)
cross join lateral (
    select sum(p.baseline_bill + (p.bill - p.baseline_bill) * coalesce((c.delivery_records ->> p.aggregator)::double precision, 1))
    from market.position p where (p.clearing_id, p.round) = (c.id, e.round)) as planned (payments)
cross join lateral (select sum(s.amount) from market.statement s where (s.site, s.day) = (c.site, c.day)) as stated (payments)
left join lateral (select r.plant_cost, r.version from market.replan r where r.clearing_id = c.id order by r.version desc limit 1) operated on true
left join lateral (
    select o.* from (select * from market.statement_version v where (v.site, v.day) = (c.site, c.day) order by v.version desc limit 1) v
    join market.outturn o using (site, day, version) where v.clearing_id = c.id) o on true
left join lateral (select o.plant_cost where o.replans = coalesce(operated.version, 0)) metered on true
where market.is_shown(c.id) and (stated.payments is not null or operated.plant_cost is not null);
