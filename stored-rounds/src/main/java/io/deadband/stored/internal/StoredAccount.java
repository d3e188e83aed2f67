package io.deadband.stored.internal;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.deadband.delivery.DayBook;
import io.deadband.delivery.Terms;
import io.deadband.delivery.Uncleared;
import io.deadband.delivery.internal.BillLine;
import io.deadband.events.Ruling;
import io.deadband.market.ByCarrier;
import io.deadband.market.Carrier;
import io.deadband.market.Series;
import io.deadband.market.Slots;
import io.deadband.response.Answer;
import io.deadband.stored.StoredPosition;
import io.deadband.stored.StoredRound;
import io.deadband.stored.StoredRounds;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jdbi.v3.core.Handle;
import org.jspecify.annotations.Nullable;

/** One aggregator's part in one day. Nothing that it gives is another's. */
public final class StoredAccount {
    /**
     * What an aggregator is billed by.
     *
     * @param position its part in the settled round, or null if it had none and so pays the reference tariff
     */
    public record Deal(Answer award, Terms terms, @Nullable StoredPosition position) {}

    /** One version of its statement, slot by slot. */
    public record Itemised(Deal deal, List<BillLine> lines) {}

    private record Load(
            Series awardedKw,
            Series meteredKw,
            Series deliveredKw,
            @Nullable Series exportedKw,
            List<Integer> estimatedSlots) {}

    private final Handle handle;
    private final String site;
    private final LocalDate day;
    private final String aggregator;
    private final StoredDay stored;

    public StoredAccount(Handle handle, String site, LocalDate day, String aggregator) {
        this.handle = handle;
        this.site = site;
        this.day = day;
        this.aggregator = aggregator;
        this.stored = new StoredDay(handle, site, day, Integer.MAX_VALUE);
    }

    /** That of the clearing in force, or of the ruling that stands in for one. None while the day has no tariff. */
    public Optional<Deal> inForce() {
        StoredDay.Basis basis = stored.basis();
        return Optional.ofNullable(basis.clearing())
                .or(() -> basis.first(Ruling.Kind.REFERENCE).map(StoredDay.Ruled::id))
                .flatMap(this::dealOf);
    }

    /** Its load so far, with null for each slot that is not wholly read, or is held. */
    public ByCarrier<List<@Nullable Double>> soundKw(Deal deal) {
        var book = new DayBook(List.of(deal.award()), deal.terms());
        stored.read(book, stored.basis(), 0, aggregator);
        return book.soundKw(aggregator).orElseThrow();
    }

    /** None if that version has no line for it, or if the clearing that it bills has been deleted. */
    public Optional<Itemised> itemise(int version, UUID clearing) {
        Map<Carrier, Load> loads = handle.select(
                        "select * from market.statement_load where (site, day, version, aggregator) = (?, ?, ?, ?)",
                        site,
                        day,
                        version,
                        aggregator)
                .map((row, context) -> {
                    var columns = new Columns(row);
                    return Map.entry(
                            columns.carrier(),
                            new Load(
                                    columns.series("awarded_kw"),
                                    columns.series("metered_kw"),
                                    columns.series("delivered_kw"),
                                    columns.seriesOrNull("exported_kw"),
                                    columns.list("estimated_slots", Integer[].class)));
                })
                .collectToMap(Map.Entry::getKey, Map.Entry::getValue);
        return dealOf(clearing)
                .filter(deal -> !loads.isEmpty())
                .map(deal -> new Itemised(deal, BillLine.of(deal.award().offer(), metered(loads), deal.terms())));
    }

    private static BillLine.Metered metered(Map<Carrier, Load> rows) {
        ByCarrier<Load> loads = ByCarrier.of(carrier -> requireNonNull(rows.get(carrier)));
        Load electricity = loads.electricity();
        return new BillLine.Metered(
                loads.map(Load::awardedKw),
                loads.map(Load::meteredKw),
                loads.map(Load::deliveredKw),
                requireNonNullElse(
                        electricity.exportedKw(),
                        Series.zeros(electricity.meteredKw().size())),
                rows.entrySet().stream()
                        .collect(Collectors.toMap(
                                Map.Entry::getKey, row -> row.getValue().estimatedSlots())));
    }

    private Optional<Deal> dealOf(UUID clearing) {
        return stored.settled(clearing)
                .map(this::dealOf)
                .orElseGet(() -> stored.basis().rulings().stream()
                        .filter(ruled -> ruled.id().equals(clearing))
                        .findAny()
                        .map(ruled -> requireNonNull(ruled.ruling().terms()))
                        .flatMap(uncleared -> atTheReference(uncleared.slots(day), uncleared.terms())));
    }

    private Optional<Deal> dealOf(StoredDay.Settled settled) {
        var rounds = new StoredRounds(handle);
        List<StoredRound> round = rounds.rounds(List.of(settled.round()));
        return rounds.positions(round, aggregator).stream()
                .findAny()
                .map(position -> new Deal(position.answer(), settled.terms(), position))
                .or(() -> atTheReference(round.get(0).slots(), settled.terms()));
    }

    private Optional<Deal> atTheReference(Slots slots, Terms terms) {
        return Optional.ofNullable(terms.reference())
                .map(reference -> new Deal(
                        Uncleared.award(
                                aggregator, slots, reference, ByCarrier.of(carrier -> Series.zeros(slots.count()))),
                        terms,
                        null));
    }
}
