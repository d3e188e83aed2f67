package io.deadband.delivery;

import io.deadband.market.ByCarrier;
import io.deadband.market.Hourly;
import io.deadband.market.Series;
import io.deadband.market.Slots;
import io.deadband.response.Answer;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A day's awards and its readings so far, of which it makes the statement. One more reading costs the work of its own
 * meter, however many the day has.
 */
public final class DayBook {

    /** An award and its delivery take as much memory as so many readings. */
    private static final int ACCOUNT_SIZE = 600;

    private final SortedMap<String, Account> accounts = new TreeMap<>();
    private final Set<String> gone = new HashSet<>();
    private final Set<String> excused = new HashSet<>();
    private final SortedSet<String> strangers = new TreeSet<>();
    private final Map<String, Answer> newcomers = new HashMap<>();

    private final Terms terms;
    private final Function<String, Optional<Answer>> ofOthers;
    private boolean estimating;

    public DayBook(List<Answer> awards, Terms terms) {
        this(awards, terms, id -> Optional.empty());
    }

    /** @param ofOthers the terms of an aggregator that has readings and no award, if it is billed */
    DayBook(List<Answer> awards, Terms terms, Function<String, Optional<Answer>> ofOthers) {
        this.terms = terms;
        this.ofOthers = ofOthers;
        awards.forEach(this::open);
    }

    private void open(Answer award) {
        var account = new Account(award, terms);
        if (estimating) {
            account.estimate();
        }
        accounts.put(award.offer().aggregator(), account);
    }

    /** Takes readings in the order in which they came. */
    public void add(Readings readings) {
        if (!has(readings.aggregator())) {
            Optional.ofNullable(newcomers.get(readings.aggregator()))
                    .or(() -> ofOthers.apply(readings.aggregator()))
                    .ifPresent(this::open);
        }
        Account account = accounts.get(readings.aggregator());
        if (account == null) {
            strangers.add(readings.aggregator());
        } else {
            account.add(readings);
        }
    }

    /** From now on, what is missing or held is estimated. */
    public void estimate() {
        estimating = true;
        accounts.values().forEach(Account::estimate);
    }

    /**
     * An aggregator has left the site, so the others' statement does not wait for its meters.
     *
     * @param beforeTheDay if so, it owes nothing unless its meters are read
     */
    public void left(String aggregator, boolean beforeTheDay) {
        gone.add(aggregator);
        if (beforeTheDay) {
            excused.add(aggregator);
        }
    }

    /** An aggregator left at some moment. If that was in the course of the day, it is estimated to have used nothing after it. */
    public void vacated(String aggregator, Instant at) {
        Optional.ofNullable(accounts.get(aggregator)).ifPresent(account -> account.vacate(at));
    }

    /** An aggregator has joined the site since the day was cleared. It is billed at the reference tariff, once it has readings. */
    public void joined(String aggregator, Slots slots) {
        ByCarrier<Hourly> reference = terms.reference();
        if (reference != null) {
            newcomers.put(
                    aggregator,
                    Uncleared.award(
                            aggregator, slots, reference, ByCarrier.of(carrier -> Series.zeros(slots.count()))));
        }
    }

    /** Whether an aggregator is billed for the day. */
    public boolean has(String aggregator) {
        return accounts.containsKey(aggregator);
    }

    /** An aggregator's load so far, with null for each slot that is not wholly read, or is held. None if it is not billed. */
    public Optional<ByCarrier<List<@Nullable Double>>> soundKw(String aggregator) {
        return Optional.ofNullable(accounts.get(aggregator)).map(Account::soundKw);
    }

    /** A measure of the memory that it takes, in readings. */
    public int size() {
        return accounts.values().stream()
                .mapToInt(account -> ACCOUNT_SIZE + account.size())
                .sum();
    }

    /** Whether the statement waits for any meter. It looks no further than the first. */
    public boolean isWaiting() {
        return accounts.entrySet().stream()
                .anyMatch(account ->
                        !gone.contains(account.getKey()) && !account.getValue().isWhole());
    }

    public Statement statement() {
        List<Account> owing = accounts.entrySet().stream()
                .filter(account -> !excused.contains(account.getKey())
                        || !account.getValue().isUnread())
                .map(Map.Entry::getValue)
                .toList();
        List<Delivery> deliveries = isWaiting()
                ? List.of()
                : owing.stream()
                        .flatMap(account -> Stream.ofNullable(account.delivery()))
                        .toList();
        return new Statement(
                deliveries,
                told(owing, Meter.Shown::missing),
                told(owing, Meter.Shown::held),
                told(owing, Meter.Shown::estimated),
                Stream.of(
                                told(owing, Meter.Shown::notices).stream(),
                                deliveries.stream()
                                        .filter(each -> each.exportedKwh() > 0)
                                        .map(this::exportInWords),
                                strangers.stream()
                                        .map(
                                                id -> id
                                                        + " has readings, but is no customer of this day, so they are not billed"))
                        .flatMap(notices -> notices)
                        .toList());
    }

    private String exportInWords(Delivery delivery) {
        return String.format(
                Locale.ROOT,
                "%s exports %,.1f kWh, which count as no load and %s",
                delivery.aggregator(),
                delivery.exportedKwh(),
                terms.exportPrice() == 0
                        ? "are not paid for, since billing.export_price is 0"
                        : "are paid " + terms.exportPrice() + " each");
    }

    private static List<String> told(List<Account> accounts, Function<Meter.Shown, List<String>> which) {
        return accounts.stream().flatMap(account -> account.told(which)).toList();
    }
}
