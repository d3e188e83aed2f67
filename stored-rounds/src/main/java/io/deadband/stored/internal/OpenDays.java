package io.deadband.stored.internal;

import static java.util.Objects.requireNonNull;

import io.deadband.delivery.Delivery;
import io.deadband.delivery.Statement;
import io.deadband.events.Entry;
import io.deadband.events.Json;
import io.deadband.events.Ruling;
import java.time.LocalDate;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jdbi.v3.core.Handle;
import org.jspecify.annotations.Nullable;

/**
 * The books of the days that were last asked after. Each is brought up to date with only the readings that are new, so a
 * message costs as much in the evening as in the morning. Nothing is lost with it, since all is read from the database.
 */
public final class OpenDays {

    /** The books hold about so many readings in all, at 40 bytes each. The one in use stays, whatever its size. */
    private static final long MOST_READINGS = 2_500_000;

    private record Key(String site, LocalDate day) {}

    /**
     * What a day's readings come to.
     *
     * @param clearing the id of the clearing in force, or of the ruling that stands in for one
     * @param deliveries the lines of the version that the readings make, or none while they make none
     * @param digest of that version, or null
     * @param cleared false at the reference tariff
     * @param sequence that of the last readings or ruling that it counts
     */
    public record Standing(
            UUID clearing,
            String currency,
            Statement statement,
            List<Delivery> deliveries,
            @Nullable String digest,
            boolean cleared,
            int sequence) {}

    private final Map<Key, Day> days = new LinkedHashMap<>(16, 0.75f, true);

    /**
     * None while the day is neither cleared nor ruled to be billed without.
     *
     * @param billed the aggregators that the day's latest version has a line of
     */
    public Optional<Standing> standing(Handle sql, String site, LocalDate day, Supplier<Set<String>> billed) {
        return withBook(sql, site, day, own -> Optional.of(own.standing(billed)));
    }

    /** The same only if the readings make a version. It costs little while they do not. */
    public Optional<Standing> whole(Handle sql, String site, LocalDate day, Supplier<Set<String>> billed) {
        return withBook(sql, site, day, own -> own.isWaiting() ? Optional.empty() : Optional.of(own.standing(billed)))
                .filter(standing -> standing.digest() != null);
    }

    /** What the day would come to after some more rulings. */
    public static Optional<Standing> standingAfter(
            Handle sql, String site, LocalDate day, List<Entry.Ruled> rulings, Supplier<Set<String>> billed) {
        var stored = new StoredDay(sql, site, day, Integer.MAX_VALUE);
        return afresh(stored, stored.basis().with(rulings), billed);
    }

    /** What the day came to by its readings and rulings up to a sequence. */
    public static Optional<Standing> standingAt(
            Handle sql, String site, LocalDate day, int sequence, Supplier<Set<String>> billed) {
        var stored = new StoredDay(sql, site, day, sequence);
        return afresh(stored, stored.basis(), billed);
    }

    private static Optional<Standing> afresh(StoredDay stored, StoredDay.Basis basis, Supplier<Set<String>> billed) {
        var own = new Day();
        return own.catchUp(stored, basis) ? Optional.of(own.standing(billed)) : Optional.empty();
    }

    private Optional<Standing> withBook(
            Handle sql, String site, LocalDate date, Function<Day, Optional<Standing>> question) {
        var stored = new StoredDay(sql, site, date, Integer.MAX_VALUE);
        Day day = take(new Key(site, date));
        synchronized (day) {
            return day.catchUp(stored, stored.basis()) ? question.apply(day) : Optional.empty();
        }
    }

    private synchronized Day take(Key key) {
        Day day = days.computeIfAbsent(key, absent -> new Day());
        long size = days.values().stream().mapToLong(each -> each.size).sum();
        for (Iterator<Day> oldest = days.values().iterator();
                size > MOST_READINGS && days.size() > 1;
                oldest.remove()) {
            size -= oldest.next().size;
        }
        return day;
    }

    private static final class Day {

        /** Even a day with no book counts for something, so that there are not too many. */
        private static final int LEAST_SIZE = 500;

        private StoredDay.@Nullable Basis basis;
        private StoredDay.@Nullable Opened opened;
        private int sequence;
        private @Nullable Standing standing;
        private volatile int size = LEAST_SIZE;

        /** Returns whether the day has a book. */
        boolean catchUp(StoredDay stored, StoredDay.Basis now) {
            if (!now.equals(basis)) {
                opened = null;
                opened = stored.open(now).orElse(null);
                sequence = 0;
                standing = null;
            }
            // A read that fails half way leaves a book that must be begun again.
            basis = null;
            if (opened != null) {
                int last = stored.read(opened.book(), now, sequence);
                if (last != sequence) {
                    standing = null;
                    sequence = last;
                    size = LEAST_SIZE + opened.book().size();
                }
            }
            basis = now;
            return opened != null;
        }

        boolean isWaiting() {
            return requireNonNull(opened).book().isWaiting();
        }

        Standing standing(Supplier<Set<String>> billed) {
            if (standing == null) {
                StoredDay.Opened day = requireNonNull(opened);
                Statement statement = day.book().statement();
                Optional<List<Delivery>> lines = isMade() ? lines(day, statement, billed.get()) : Optional.empty();
                standing = new Standing(
                        day.id(),
                        day.currency(),
                        statement,
                        lines.orElse(List.of()),
                        lines.map(deliveries -> Json.digest(List.of(
                                        day.id(),
                                        deliveries.stream()
                                                .map(Delivery::withoutReferenceAmount)
                                                .toList())))
                                .orElse(null),
                        requireNonNull(basis).clearing() != null,
                        basis.rulings().stream()
                                .mapToInt(StoredDay.Ruled::sequence)
                                .reduce(sequence, Math::max));
            }
            return standing;
        }

        /** A day that has no readings is billed only by an estimate, or without a clearing. */
        private boolean isMade() {
            StoredDay.Basis now = requireNonNull(basis);
            return !isWaiting()
                    && (sequence > 0
                            || now.clearing() == null
                            || now.first(Ruling.Kind.ESTIMATE).isPresent());
        }

        /** Nobody who was billed vanishes: one whom the day no longer has gets a line of zeros, and any other is waited for. */
        private static Optional<List<Delivery>> lines(StoredDay.Opened day, Statement statement, Set<String> billed) {
            SortedMap<String, Delivery> lines = new TreeMap<>();
            statement.deliveries().forEach(delivery -> lines.put(delivery.aggregator(), delivery));
            billed.stream()
                    .filter(id -> !day.book().has(id))
                    .forEach(id -> lines.put(id, Delivery.cancelled(id, day.slots(), day.currency())));
            return lines.keySet().containsAll(billed) && (statement.isWhole() || !lines.isEmpty())
                    ? Optional.of(List.copyOf(lines.values()))
                    : Optional.empty();
        }
    }
}
