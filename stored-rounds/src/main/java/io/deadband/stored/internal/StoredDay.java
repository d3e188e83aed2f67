package io.deadband.stored.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.deadband.delivery.DayBook;
import io.deadband.delivery.Readings;
import io.deadband.delivery.Terms;
import io.deadband.delivery.Uncleared;
import io.deadband.events.Entry;
import io.deadband.events.Json;
import io.deadband.events.Ruling;
import io.deadband.market.ByCarrier;
import io.deadband.market.Hourly;
import io.deadband.market.Slots;
import io.deadband.response.Answer;
import io.deadband.response.Offer;
import io.deadband.site.Billing;
import io.deadband.site.Deviation;
import io.deadband.stored.StoredPosition;
import io.deadband.stored.StoredRound;
import io.deadband.stored.StoredRounds;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.jdbi.v3.core.Handle;
import org.jspecify.annotations.Nullable;

/** What is stored of one day's billing: its awards or terms, its rulings and its readings. */
final class StoredDay {

    private static final int ROWS_AT_ONCE = 2_000;

    /** A ruling, with its place among the day's readings. */
    record Ruled(int sequence, UUID id, Instant at, Ruling ruling) {}

    /**
     * All that a day's book is begun from. While that stays the same, only new readings need be added.
     *
     * @param clearing the one in force, if any is
     * @param firstSequence that of the first readings, which changes if readings are deleted
     */
    record Basis(@Nullable UUID clearing, List<Ruled> rulings, int firstSequence) {

        Optional<Ruled> first(Ruling.Kind kind) {
            return rulings.stream()
                    .filter(ruled -> ruled.ruling().kind() == kind)
                    .findFirst();
        }

        /** The same with rulings that are not made yet. */
        Basis with(List<Entry.Ruled> more) {
            return new Basis(
                    clearing,
                    Stream.concat(
                                    rulings.stream(),
                                    more.stream()
                                            .map(entry -> new Ruled(
                                                    Integer.MAX_VALUE, entry.id(), entry.at(), entry.ruling())))
                            .toList(),
                    firstSequence);
        }
    }

    /** @param id that of the clearing, or of the ruling that stands in for one */
    record Opened(UUID id, String currency, Slots slots, DayBook book) {}

    /** As {@code market.reference_of} gives it. */
    record Reference(ByCarrier<Hourly> prices) {}

    private final Handle handle;
    private final String site;
    private final LocalDate day;
    private final int last;

    /** @param last the sequence after which no readings or rulings count */
    StoredDay(Handle handle, String site, LocalDate day, int last) {
        this.last = last;
        this.handle = handle;
        this.site = site;
        this.day = day;
    }

    Basis basis() {
        List<Ruled> rulings = handle.select(
                        "select * from market.ruling where site = ? and day = ? and sequence <= ? order by sequence",
                        site,
                        day,
                        last)
                .map((row, context) -> new Ruled(
                        row.getInt("sequence"),
                        row.getObject("id", UUID.class),
                        row.getObject("ruled_at", OffsetDateTime.class).toInstant(),
                        new Ruling(
                                Ruling.Kind.valueOf(row.getString("kind").toUpperCase(Locale.ROOT)),
                                row.getString("aggregator"),
                                row.getString("terms") == null
                                        ? null
                                        : Json.read(row.getString("terms").getBytes(UTF_8), Uncleared.class),
                                row.getObject("like_clearing_id", UUID.class))))
                .list();
        return handle.select(
                        "select market.in_force(?, ?), (select min(sequence) from market.meter_reading where site = ? and day = ?)",
                        site,
                        day,
                        site,
                        day)
                .map((row, context) -> new Basis(row.getObject(1, UUID.class), rulings, row.getInt(2)))
                .one();
    }

    /** The day's book with no readings in it. There is none while the day is neither cleared nor ruled to be billed without. */
    Optional<Opened> open(Basis basis) {
        Optional<Opened> opened = Optional.ofNullable(basis.clearing())
                .flatMap(this::cleared)
                .or(() -> basis.first(Ruling.Kind.REFERENCE).map(this::uncleared));
        opened.ifPresent(own -> basis.rulings().forEach(ruled -> {
            if (ruled.ruling().kind() == Ruling.Kind.ESTIMATE) {
                own.book().estimate();
            } else if (ruled.ruling().kind() == Ruling.Kind.JOINED) {
                own.book().joined(requireNonNull(ruled.ruling().aggregator()), own.slots());
            } else if (ruled.ruling().kind() == Ruling.Kind.LEFT) {
                own.book().vacated(requireNonNull(ruled.ruling().aggregator()), ruled.at());
                own.book()
                        .left(
                                requireNonNull(ruled.ruling().aggregator()),
                                ruled.at().isBefore(own.slots().starts().get(0).toInstant()));
            }
        }));

        return opened;
    }

    /** The round that a clearing settled on, and the terms by which it is billed. */
    record Settled(StoredRound.Id round, Terms terms) {}

    Optional<Settled> settled(UUID clearing) {
        return handle.select("""
                        select e.clearing_id, e.round, c.currency, c.deviation_price, c.deviation_tolerance_percent,
                               cast(t.terms ->> 'export_price' as double precision) as export_price, market.scheme_of(c.id) as scheme, market.reference_of(c.id) as reference
                        from market.clearing c join market.settlement e on e.clearing_id = c.id
                        left join market.site_terms t on t.clearing_id = c.id where c.id = ?""", clearing)
                .map((row, context) -> new Settled(
                        StoredRounds.idOf(row),
                        new Terms(
                                Billing.Scheme.valueOf(row.getString("scheme").toUpperCase(Locale.ROOT)),
                                row.getString("reference") == null
                                        ? null
                                        : new Columns(row)
                                                .json("reference", Reference.class)
                                                .prices(),
                                new Deviation(
                                        row.getDouble("deviation_price"), row.getDouble("deviation_tolerance_percent")),
                                row.getDouble("export_price"),
                                row.getString("currency"),
                                true)))
                .findOne();
    }

    private Optional<Opened> cleared(UUID clearing) {
        return settled(clearing).map(settled -> {
            List<StoredRound> round = new StoredRounds(handle).rounds(List.of(settled.round()));
            return new Opened(
                    clearing,
                    settled.terms().currency(),
                    round.get(0).slots(),
                    new DayBook(answers(round), settled.terms()));
        });
    }

    private Opened uncleared(Ruled ruled) {
        Uncleared terms = requireNonNull(ruled.ruling().terms());
        List<StoredRound.Id> like = Stream.ofNullable(ruled.ruling().like())
                .map(clearing -> new StoredRound.Id(clearing, 1))
                .toList();
        List<Offer> offers = answers(new StoredRounds(handle).rounds(like)).stream()
                .map(Answer::offer)
                .toList();
        return new Opened(ruled.id(), terms.currency(), terms.slots(day), terms.book(day, offers));
    }

    private List<Answer> answers(List<StoredRound> rounds) {
        return handle.inTransaction(open -> new StoredRounds(open).positions(rounds)).stream()
                .map(StoredPosition::answer)
                .toList();
    }

    /** Adds the readings after a sequence, in their order, and returns the last one's. */
    int read(DayBook book, Basis basis, int after) {
        return read(book, basis, after, null);
    }

    /** The same for the readings of one aggregator, or of all for null. */
    int read(DayBook book, Basis basis, int after, @Nullable String aggregator) {
        List<Ruled> acceptances = basis.rulings().stream()
                .filter(ruled -> ruled.ruling().kind() == Ruling.Kind.ACCEPT)
                .toList();
        // Only in a transaction does the driver fetch the rows bit by bit.
        return handle.inTransaction(open -> open.select("""
                        select sequence, aggregator, carrier, start_at, minutes, kind, reading, timing, export, doubt, accepted, at_start
                        from market.meter_reading where site = ? and day = ? and sequence > ? and sequence <= ? and aggregator = coalesce(?, aggregator)
                        order by sequence, place""", site, day, after, last, aggregator)
                .setFetchSize(ROWS_AT_ONCE)
                .reduceResultSet(after, (before, row, context) -> {
                    book.add(readings(row, acceptances));
                    return row.getInt("sequence");
                }));
    }

    private static Readings readings(ResultSet row, List<Ruled> acceptances) throws SQLException {
        String aggregator = row.getString("aggregator");
        int sequence = row.getInt("sequence");
        boolean accepted = row.getBoolean("accepted")
                || acceptances.stream()
                        .anyMatch(ruled -> ruled.sequence() > sequence
                                && aggregator.equals(
                                        requireNonNullElse(ruled.ruling().aggregator(), aggregator)));
        return new Columns(row).readings(accepted);
    }
}
