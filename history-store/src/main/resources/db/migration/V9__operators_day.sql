-- A request stays here from when it is accepted until its clearing begins.
create table market.waiting (
    clearing_id uuid primary key,
    site        text not null,
    day         date not null
);

-- A refused message may name no offer, so it belongs to the round in whose time it was sent, unless it names another site.
create function market.rejected(clearing_id uuid, aggregator text, round integer) returns integer
    language sql stable parallel safe
    return (select count(*)
            from market.clearing c
            join market.round r on r.clearing_id = c.id and r.round = rejected.round
            left join market.round before on before.clearing_id = c.id and before.round = rejected.round - 1
            join market.rejection x on x.aggregator = rejected.aggregator
                and x.sent_at > coalesce(before.closed_at, c.opened_at) and x.sent_at <= r.closed_at
            where c.id = rejected.clearing_id
              and (x.offer_id is null or x.offer_id not like '%:%:%' or split_part(x.offer_id, ':', 1) = c.site));

create or replace view market.position_history_all as
select c.site, p.aggregator, c.day, p.round, p.answered, p.round is not distinct from e.round as settled,
       p.bill, p.baseline_bill, p.reference_bill, p.reference_bill - p.bill as saving,
       coalesce(kw.shifted, 0) * c.slot_minutes / 60 as shifted_kwh,
       coalesce(kw.substituted, 0) * c.slot_minutes / 60 as substituted_kwh,
       coalesce(kw.curtailed, 0) * c.slot_minutes / 60 as curtailed_kwh,
       coalesce(kw.expected, 0) * c.slot_minutes / 60 as expected_kwh,
       coalesce(kw.missed, 0) * c.slot_minutes / 60 as missed_kwh,
       c.currency, c.id as clearing_id, c.sequence, c.latest, market.rejected(c.id, p.aggregator, p.round) as rejected
from market.clearing c
join market.position p on p.clearing_id = c.id
left join market.settlement e on e.clearing_id = c.id
left join lateral (
    select sum(greatest(s.response_kw, 0)) filter (where r.programme like 'shift%') as shifted,
           sum(abs(s.response_kw)) filter (where r.programme like 'substitute%') as substituted,
           sum(s.response_kw) filter (where r.programme like 'curtail%') as curtailed,
           sum(abs(s.expected_kw)) as expected,
           sum(abs(s.response_kw - s.expected_kw)) as missed
    from market.response r
    cross join lateral unnest(r.expected_kw, r.response_kw) as s (expected_kw, response_kw)
    where (r.clearing_id, r.aggregator, r.round) = (p.clearing_id, p.aggregator, p.round)) kw on true;

call migrations.make_twin('position_history', 'market.is_shown(clearing_id)');
