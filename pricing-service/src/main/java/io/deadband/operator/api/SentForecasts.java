package io.deadband.operator.api;

import static java.util.Objects.requireNonNull;

import io.deadband.events.ConditionsBuilder;
import io.deadband.events.Entry;
import io.deadband.events.EntryInputsBuilder;
import io.deadband.files.DayRange;
import io.deadband.files.GridPrices;
import io.deadband.files.InputException;
import io.deadband.files.Upload;
import io.deadband.files.internal.ForecastTable;
import io.deadband.forecast.internal.Column;
import io.deadband.forecast.internal.DayColumns;
import io.deadband.http.Problem;
import io.deadband.internal.Few;
import io.deadband.market.Series;
import io.deadband.market.Slots;
import io.deadband.operation.Channel;
import io.deadband.operator.Sites;
import io.deadband.operator.history.History;
import io.deadband.operator.internal.schedule.Drafts;
import io.deadband.operator.internal.schedule.Entsoe;
import io.deadband.service.internal.MarketClock;
import io.deadband.site.Forecast;
import io.deadband.site.Site;
import io.deadband.stored.StoredPlans;
import io.deadband.stored.internal.StoredSchedule;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import org.apache.kafka.common.errors.InterruptException;
import org.jdbi.v3.core.Handle;
import org.jspecify.annotations.Nullable;

/** Makes days to clear of a forecast that the operator sends. */
@Singleton
class SentForecasts {
    /**
     * What a file comes to.
     *
     * @param days those to clear now
     * @param kept for a site with a schedule, the file's columns
     */
    record Read(List<Forecast> days, LocalDate fileStart, List<Entry.Supplied> kept) {}

    private final Sites sites;
    private final History history;
    private final Entsoe entsoe;
    private final MarketClock clock;

    SentForecasts(Sites sites, History history, Entsoe entsoe, MarketClock clock) {
        this.sites = sites;
        this.history = history.atOnce();
        this.entsoe = entsoe;
        this.clock = clock;
    }

    /** @param reopen whether a site with a schedule may clear a day that has begun */
    Read read(
            Site site, Upload file, @Nullable GridPrices exported, DayRange range, boolean reopen, List<String> notices)
            throws InterruptedException {
        if (sites.scheduled(site.id()).isEmpty()) {
            var table = new ForecastTable(
                    file,
                    site,
                    new ForecastTable.Sources(exported, day -> otherPrices(site, day, notices), false),
                    range,
                    notices::add);
            return new Read(table.days(), table.firstDay(), List.of());
        }
        var table = new ForecastTable(file, site, ForecastTable.Sources.forAnyColumn(exported), range, notices::add);
        Instant now = clock.instant();
        LocalDate first = table.days().get(0).day();
        if (!reopen && !now.isBefore(site.startOf(first))) {
            throw Problem.of(
                            409,
                            first
                                    + " has begun, so no day is taken. Choose later ones with from=tomorrow. To correct today's plan, send the"
                                    + " forecast to its plan route; to negotiate the day anew, add reopen=true")
                    .toException();
        }
        Map<LocalDate, DayColumns> given = new HashMap<>();
        table.days().forEach(day -> day.ahead().forEach(later -> given.put(later.day(), table.columnsOf(later))));
        table.days().forEach(day -> given.put(day.day(), table.columnsOf(day)));
        return new Read(
                history.ask(sql -> due(sql, site, table.days(), given, now, notices)),
                table.firstDay(),
                table.days().stream()
                        .map(table::columnsOf)
                        .map(columns -> new Entry.Supplied(
                                UUID.randomUUID(), site.id(), columns.day(), now, columns, false, isWhole(columns)))
                        .toList());
    }

    /** A file with the electric load is a forecast, which replaces what was sent before. Any other only adds columns. */
    private static boolean isWhole(DayColumns columns) {
        return columns.has(Column.of(Channel.ELECTRICITY));
    }

    /** A day is cleared at once if its prices are known, and it is a whole forecast or its time has come. */
    private static List<Forecast> due(
            Handle sql,
            Site site,
            List<Forecast> days,
            Map<LocalDate, DayColumns> given,
            Instant now,
            List<String> notices) {
        var stored = new StoredSchedule(sql, site);
        Function<Slots, DayColumns> sent = slots -> {
            DayColumns own = given.getOrDefault(slots.date(), DayColumns.none(slots));
            return stored.sent(slots)
                    .only(column -> !isWhole(own) || column.equals(Column.GRID_PRICE))
                    .overlaidBy(own);
        };
        Forecast first = days.get(0);
        int minutes = isWhole(requireNonNull(given.get(first.day())))
                ? first.slots().minutes()
                : Drafts.slotMinutes(site, stored, first.day());
        List<Slots> slots = days.stream()
                .map(day -> Slots.of(day.day(), site.timezone(), minutes))
                .toList();
        List<Optional<Drafts.Draft>> drafts = Drafts.of(sql, site, slots, now, sent);
        List<Forecast> due = new ArrayList<>();
        List<String> kept = new ArrayList<>();
        Set<String> filled = new LinkedHashSet<>();
        for (int index = 0; index < slots.size(); index++) {
            Slots day = slots.get(index);
            boolean itsTime = !now.isBefore(site.schedule().orElseThrow().clearing(day.date(), site.timezone()))
                    || new StoredPlans(sql).inForce(site.id(), day.date()).isPresent();
            drafts.get(index)
                    .filter(draft -> draft.priced() && (draft.loadsSent() || itsTime))
                    .ifPresentOrElse(
                            draft -> {
                                due.add(draft.forecast());
                                DayColumns own = sent.apply(day);
                                DayColumns.of(draft.forecast()).values().forEach((column, values) -> {
                                    if (!own.has(column) && column.channel().isPresent() && values.max() > 0) {
                                        filled.add(column.toString());
                                    }
                                });
                            },
                            () -> kept.add(day.date().toString()));
        }
        if (!filled.isEmpty()) {
            notices.add("the market's own forecast fills in " + Few.names(List.copyOf(filled), 8));
        }
        if (!kept.isEmpty()) {
            notices.add("the columns of " + Few.names(kept, 5) + " are kept, and win when the schedule clears the day");
        }
        return due;
    }

    /** Uploaded prices come first, then the feed's, and then the fixed tariff. */
    private Optional<Series> otherPrices(Site site, Slots day, List<String> notices) {
        try {
            Optional<Series> uploaded =
                    history.ask(sql -> new StoredSchedule(sql, site).sent(day)).get(Column.GRID_PRICE);
            String zone = site.automation().entsoeZone();
            if (uploaded.isEmpty() && zone != null) {
                return entsoe.prices(site, zone, day.date()).on(day).get(Column.GRID_PRICE);
            }
            return uploaded.or(
                    () -> Optional.ofNullable(site.automation().gridPrice()).map(tariff -> tariff.over(day)));
        } catch (InputException e) {
            notices.add(day.date() + " has no grid prices: " + e.problems().get(0));
            return Optional.empty();
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        }
    }

    /** A day that is under way keeps the forecast and the tariff of the slots that have begun. */
    Entry.Requested request(Entry.Inputs inputs, List<String> notices) throws InterruptedException {
        Site site = inputs.site();
        LocalDate day = inputs.forecast().day();
        Instant now = clock.instant();
        if (now.isBefore(site.startOf(day)) && sites.scheduled(site.id()).isPresent()) {
            return new Entry.Requested(
                    UUID.randomUUID(),
                    inputs,
                    ConditionsBuilder.builder().until(site.startOf(day)).build());
        }
        Optional<Begun> begun =
                day.equals(site.dayAt(now)) ? history.ask(sql -> Begun.of(sql, site, day, now)) : Optional.empty();
        if (begun.isEmpty()) {
            return new Entry.Requested(UUID.randomUUID(), inputs);
        }
        notices.add(
                day + " is under way, so its first " + begun.get().slots() + " slots keep their forecast and prices");
        return new Entry.Requested(
                UUID.randomUUID(),
                EntryInputsBuilder.builder(inputs)
                        .forecast(begun.get().continuedBy(inputs.forecast(), site))
                        .build(),
                ConditionsBuilder.builder().past(begun.get().tariff()).build());
    }
}
