package io.deadband.history.internal.openadr;

import static java.util.Objects.requireNonNull;

import io.deadband.history.analysis.Views;
import io.deadband.market.Carrier;
import io.deadband.market.Series;
import io.deadband.market.Slots;
import io.deadband.market.Tariff;
import io.deadband.response.Answer;
import io.deadband.service.internal.MarketClock;
import io.deadband.stored.StoredRound;
import io.deadband.stored.StoredRounds;
import io.deadband.stored.internal.Columns;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jspecify.annotations.Nullable;

/** Finds the events of the clearings in force: each carrier's tariff, and each award of it. */
@Singleton
class Events {
    /** An aggregator's id is hashed in that of its award, which has room for only 128 characters. */
    private static final String PAGE = """
            with days as (
                select c.id as clearing_id, e.round, site, c.day, c.currency, c.ended_at
                from market.clearing c join market.settlement e on e.clearing_id = c.id
                where %s and (cast(:id as text) is null or right(:id, 10) = to_char(c.day, 'YYYY-MM-DD'))
                  and not exists (select from market.clearing later
                                  where (later.site, later.day, later.status) = (c.site, c.day, 'settled') and later.sequence > c.sequence)
                  and (not :active or c.first_slot_start + c.slot_minutes * cardinality(c.grid_price) * interval '1 minute' > :now))
            select *, greatest(ended_at, created) as modified from (
                select d.*, k.carrier, k.place, t.target, n.program, n.id
                from days d
                cross join lateral (
                    select null
                    union all
                    select p.aggregator from market.position p
                    where (p.clearing_id, p.round) = (d.clearing_id, d.round) and not p.passive
                      and (p.aggregator = any (:targets) or cast(:id as text) is not null) and (:seesAll or p.aggregator = any (:own))
                      and (cardinality(:targets) > 0 or cast(:id as text) is not null)) as t (target)
                cross join unnest(array['electricity', 'heat', 'cooling']) with ordinality as k (carrier, place)
                cross join lateral (
                    select d.site || '-' || k.carrier,
                           d.site || '-' || k.carrier || coalesce('-award-' || left(md5(t.target), 16), '') || to_char(d.day, '-YYYY-MM-DD')) as n (program, id)
                where n.program = coalesce(:program, n.program) and n.id = coalesce(:id, n.id)
                order by d.day desc, d.site, t.target nulls first, k.place offset :skip limit :limit) page
            cross join lateral (
                select min(c.ended_at) from market.clearing c where (c.site, c.day, c.status) = (page.site, page.day, 'settled')) as first (created)
            order by day desc, site, target nulls first, place""".formatted(Selection.SITES);

    private record Found(
            Oadr.Metadata metadata,
            String program,
            StoredRound.Id round,
            Carrier carrier,
            String currency,
            @Nullable String target) {}

    private final Views views;
    private final MarketClock clock;
    private final boolean openPrices;

    Events(
            Views views,
            MarketClock clock,
            @ConfigProperty(name = "deadband.open-prices", defaultValue = "false") boolean openPrices) {
        this.views = views;
        this.clock = clock;
        this.openPrices = openPrices;
    }

    /**
     * The newest day comes first.
     *
     * @param active whether to leave out the days that are over
     */
    List<Oadr.Event> find(Selection wanted, @Nullable String program, boolean active) {
        return views.read(handle -> {
            List<Found> page = wanted.bindTo(handle.createQuery(PAGE), openPrices)
                    .bind("program", program == null ? null : Selection.storable(program))
                    .bind("active", active)
                    .bind("now", clock.instant())
                    .map((row, context) -> new Found(
                            Catalogue.metadata(row, "EVENT"),
                            row.getString("program"),
                            StoredRounds.idOf(row),
                            new Columns(row).carrier(),
                            row.getString("currency"),
                            row.getString("target")))
                    .list();
            var stored = new StoredRounds(handle);
            Map<StoredRound.Id, StoredRound> rounds =
                    stored.rounds(page.stream().map(Found::round).distinct().toList()).stream()
                            .collect(Collectors.toMap(StoredRound::id, round -> round));
            return page.stream()
                    .map(found -> event(found, requireNonNull(rounds.get(found.round())), stored))
                    .toList();
        });
    }

    private static Oadr.Event event(Found found, StoredRound round, StoredRounds stored) {
        Carrier carrier = found.carrier();
        String target = found.target();
        if (target == null) {
            Tariff tariff = round.tariff();
            return event(
                    found,
                    round.slots(),
                    Oadr.Descriptor.ofATariff(found.currency()),
                    List.of(tariff.prices().get(carrier), tariff.incentives().get(carrier)));
        }
        Answer award = stored.positions(List.of(round), target).get(0).answer();
        return event(
                found,
                round.slots(),
                List.of(Oadr.Descriptor.of("DISPATCH_SETPOINT", "KW", null)),
                List.of(award.loadKw().get(carrier)));
    }

    /** @param values a series for each descriptor */
    private static Oadr.Event event(Found found, Slots slots, List<Oadr.Descriptor> descriptors, List<Series> values) {
        String length = Duration.ofMinutes(slots.minutes()).toString();
        List<Oadr.Interval> intervals = IntStream.range(0, slots.count())
                .mapToObj(slot -> new Oadr.Interval(
                        slot,
                        new Oadr.Period(slots.starts().get(slot).toInstant(), length),
                        IntStream.range(0, values.size())
                                .mapToObj(place -> new Oadr.Payload(
                                        descriptors.get(place).payloadType(),
                                        List.of(values.get(place).get(slot))))
                                .toList()))
                .toList();
        String target = found.target();
        return new Oadr.Event(
                found.metadata(),
                found.program(),
                found.program() + (target == null ? "" : "-award-" + target) + "-" + slots.date(),
                target == null ? null : List.of(target),
                descriptors,
                // In an event, this is the first interval's start and the length of each.
                intervals.get(0).intervalPeriod(),
                intervals);
    }
}
