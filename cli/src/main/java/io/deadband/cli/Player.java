package io.deadband.cli;

import static java.util.Objects.requireNonNull;

import io.deadband.embedded.internal.ClockFile;
import io.deadband.embedded.internal.RunningSite;
import io.deadband.events.Entry;
import io.deadband.events.EntrySuppliedBuilder;
import io.deadband.events.internal.ClockSetting;
import io.deadband.files.internal.Actuals;
import io.deadband.forecast.internal.Column;
import io.deadband.forecast.internal.DayColumns;
import io.deadband.forecast.internal.SiteForecaster;
import io.deadband.market.Series;
import io.deadband.market.Slots;
import io.deadband.operation.Channel;
import io.deadband.operation.internal.PlantEvent;
import io.deadband.response.Answer;
import io.deadband.site.Forecast;
import io.deadband.site.Site;
import io.deadband.stored.internal.StoredSchedule;
import io.deadband.stored.internal.StoredTimeline;
import io.deadband.study.backtest.Reality;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Plays a site from a file of what came. It moves the market's clock, and stands in for the meters, the exchange and whoever
 * reports a trip. The clock waits at the end of a slot until the market has done that slot's work, and then makes up the time. So
 * a slow machine plays the same days as a fast one.
 */
final class Player {
    /** The schedule looks once a minute, so the clock waits at a slot's last. */
    private static final Duration LAST_MINUTE = Duration.ofMinutes(1);

    private final Actuals actuals;
    private final double speed;
    private final Consumer<String> progress;
    private volatile Case current;
    private Instant start;
    private LocalDate pricedUntil = LocalDate.MIN;

    Player(Case input, Actuals actuals, Instant start, double speed, Consumer<String> progress) {
        this.current = input;
        this.actuals = actuals;
        this.start = start;
        this.speed = speed;
        this.progress = progress;
    }

    void follow(Case edited) {
        current = edited;
    }

    /** Stops the clock at the start. A market's time never runs backward, so a folder that has been played further goes on from there. */
    void prepare(ClockFile clock) throws IOException {
        Optional<Instant> reached = clock.last().map(last -> last.read(Instant.now()));
        if (reached.filter(start::isBefore).isPresent()) {
            start = reached.get();
            progress.accept(
                    "This data folder has been played until " + local(start) + ", so the clock goes on from there");
        }
        clock.set(new ClockSetting(start, Instant.now(), 0, start));
    }

    /** Returns once the file has ended, and leaves the clock standing there. */
    void play(RunningSite market, ClockFile clock) throws IOException, InterruptedException {
        sendHistory(market);
        var running = new ClockSetting(start, Instant.now(), speed, null);
        Instant now = start;
        while (now.isBefore(actuals.end())) {
            Slots day = actuals.slots(site().dayAt(now));
            int slot = day.at(now);
            Instant end = day.start(slot + 1);
            market.send(atTheStartOf(market, day, slot, now));
            Instant last = end.minus(LAST_MINUTE);
            clock.set(running.heldAt(end.minusMillis(1)));
            sleepUntil(running, end);
            market.awaitIdle(last);
            market.send(readings(market, day, slot, slot + 1));
            now = end;
        }
        clock.set(ClockSetting.standingAt(now));
        market.awaitIdle(now);
        progress.accept("The actuals end at " + local(now) + ", and the clock stands there");
    }

    private static void sleepUntil(ClockSetting clock, Instant moment) throws InterruptedException {
        Thread.sleep(Math.max(0, (long)
                (Duration.between(clock.read(Instant.now()), moment).toMillis() / clock.speed())));
    }

    /** The days that the market has not had, up to the slot that the clock starts in. */
    private void sendHistory(RunningSite market) throws InterruptedException {
        LocalDate today = site().dayAt(start);
        LocalDate first = market.ask(sql -> new StoredSchedule(sql, site()).meters()).stream()
                .map(meter -> site().dayAt(meter.readUntil()))
                .min(Comparator.naturalOrder())
                .orElse(SiteForecaster.firstDay(Column.of(Channel.ELECTRICITY), today));
        Optional<LocalDate> scheduledSince = market.ask(sql -> new StoredSchedule(sql, site()).firstDay());
        List<Entry.OfDay> entries = new ArrayList<>();
        for (LocalDate date : actuals.readings()
                .subMap(Collections.min(List.of(first, today)), true, today, true)
                .keySet()) {
            Slots day = actuals.slots(date);
            if (scheduledSince.isPresent()) {
                entries.addAll(prices(date, start));
            }
            if (date.equals(today) || scheduledSince.isPresent()) {
                entries.addAll(readings(market, day, 0, Math.min(day.count(), day.at(start))));
            } else {
                entries.addAll(Entry.Metered.of(site().id(), date, actuals.asMetered(date)));
            }
        }
        market.send(entries);
    }

    /** Tomorrow's prices come in the slot that holds noon. A unit is reported when it gives less than its forecast. */
    private List<Entry.OfDay> atTheStartOf(RunningSite market, Slots day, int slot, Instant now)
            throws InterruptedException {
        Site site = site();
        LocalDate date = day.date();
        List<Entry.OfDay> entries = new ArrayList<>();
        for (LocalDate due : day.hour(slot) < 12 ? List.of(date) : List.of(date, date.plusDays(1))) {
            if (due.isAfter(pricedUntil)) {
                entries.addAll(prices(due, now));
                pricedUntil = due;
            }
        }
        Forecast actual = actuals.day(day, site);
        if (!actual.plant().maxKw().isEmpty()) {
            List<PlantEvent> trips = market
                    .ask(sql -> Reality.of(actual, Map.of())
                            .trips(
                                    site,
                                    new StoredSchedule(sql, site).sent(day).toForecast(site),
                                    slot,
                                    new StoredTimeline(sql, site.id()).outages()))
                    .stream()
                    .filter(event -> actual.plant().maxKw().containsKey(event.unit()) && changes(day, slot, event, now))
                    .toList();
            if (!trips.isEmpty()) {
                entries.add(new Entry.Reported(UUID.randomUUID(), site.id(), date, now, trips, true));
            }
        }
        return entries;
    }

    /** A trip that somebody has reported by hand stands until the file says something new of its unit. */
    private boolean changes(Slots day, int slot, PlantEvent event, Instant now) {
        Slots before = slot > 0 ? day : actuals.slots(day.date().minusDays(1));
        Series earlierKw = actuals.day(before, site()).plant().maxKw().get(event.unit());
        return now.equals(start)
                || earlierKw == null
                || earlierKw.get(slot > 0 ? slot - 1 : before.count() - 1)
                        != requireNonNull(
                                        actuals.day(day, site()).plant().maxKw().get(event.unit()))
                                .get(slot);
    }

    /** They count as a feed's, so that the operator's own win. */
    private List<Entry.Supplied> prices(LocalDate day, Instant now) {
        return Stream.of(actuals.knownAhead(actuals.slots(day)))
                .filter(columns -> !columns.values().isEmpty())
                .map(columns -> EntrySuppliedBuilder.builder()
                        .id(Entry.idOf(site().id(), day, "played prices"))
                        .site(site().id())
                        .day(day)
                        .at(now)
                        .columns(columns)
                        .fetched(true)
                        .build())
                .toList();
    }

    /** With the responses that the simulated aggregators deliver. One that has no award for the day reads as the file has it. */
    private List<Entry.Metered> readings(RunningSite market, Slots day, int from, int to) throws InterruptedException {
        Case input = current;
        Site site = input.site();
        Map<String, Answer> byId = market.awards(day.date()).stream()
                .collect(Collectors.toMap(award -> award.offer().aggregator(), award -> award));
        List<Answer> awards = site.aggregators().stream()
                .flatMap(own -> Stream.ofNullable(byId.get(own.id())))
                .toList();
        Slots cleared = awards.isEmpty() ? day : awards.get(0).offer().slots();
        Forecast actual = actuals.day(day, site);
        DayColumns meteredKw = DayColumns.of(actual)
                .overlaidBy(Reality.of(actual.on(cleared), input.simulated()).metered(site, awards));
        return Entry.Metered.of(site.id(), day.date(), actuals.asRead(meteredKw, site, from, to));
    }

    private Site site() {
        return current.site();
    }

    private LocalDateTime local(Instant moment) {
        return moment.atZone(site().timezone()).toLocalDateTime().truncatedTo(ChronoUnit.MINUTES);
    }
}
