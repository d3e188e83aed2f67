package io.deadband.operator.internal.schedule;

import static java.util.Objects.requireNonNull;

import io.deadband.events.Entry;
import io.deadband.forecast.internal.Column;
import io.deadband.forecast.internal.DayColumns;
import io.deadband.forecast.internal.SiteForecaster;
import io.deadband.forecast.internal.SiteMeters;
import io.deadband.market.Series;
import io.deadband.market.Slots;
import io.deadband.operation.Channel;
import io.deadband.operator.api.Submissions;
import io.deadband.operator.history.History;
import io.deadband.revision.Method;
import io.deadband.site.Automation;
import io.deadband.site.Forecast;
import io.deadband.site.Schedule;
import io.deadband.site.Site;
import io.deadband.stored.internal.StoredLoads;
import io.deadband.stored.internal.StoredSchedule;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jdbi.v3.core.Handle;
import org.jspecify.annotations.Nullable;

/** Puts together the forecasts of a site that runs by itself: its own from PostgreSQL, and over it the columns that were sent. */
@Singleton
public class Drafts {
    static final String NOTHING_TO_GO_BY =
            "the site has no readings to forecast from. Send those of past days, or a forecast";

    /**
     * One day's.
     *
     * @param priced false if its grid prices are only guessed
     * @param loadsSent whether the operator gave its electric load
     * @param readSince see {@link SiteForecaster.Made}
     */
    public record Draft(
            Forecast forecast,
            boolean priced,
            boolean loadsSent,
            @Nullable Instant readSince,
            @Nullable Instant readUntil) {
        boolean lacksYesterday(Site site, Instant now) {
            return !loadsSent && readUntil != null && readUntil.isBefore(site.startOf(site.dayAt(now)));
        }

        String lastReading(Site site) {
            return "the last sound one ends at "
                    + requireNonNull(readUntil).atZone(site.timezone()).toLocalDateTime();
        }

        List<String> notices(Site site, Instant now) {
            List<String> notices = new ArrayList<>();
            if (!priced) {
                notices.add("its grid prices had not come, so the plan guesses them until they do");
            }
            if (forecast.day().isAfter(site.dayAt(now)) && lacksYesterday(site, now)) {
                notices.add("it is forecast from old readings: " + lastReading(site));
            }
            return notices;
        }
    }

    private final History history;
    private final Submissions submissions;

    Drafts(History history, Submissions submissions) {
        this.history = history;
        this.submissions = submissions;
    }

    /** From the readings of the time before a moment. None if there is nothing to go by. */
    Optional<Draft> of(Site site, LocalDate day, Instant knownAt) throws InterruptedException {
        return history.ask(sql -> {
            var stored = new StoredSchedule(sql, site);
            int minutes = slotMinutes(site, stored, day);
            return of(sql, site, List.of(Slots.of(day, site.timezone(), minutes)), knownAt, stored::sent)
                    .get(0);
        });
    }

    /** Some days in order, in slots of one length. */
    public static List<Optional<Draft>> of(
            Handle sql, Site site, List<Slots> days, Instant knownAt, Function<Slots, DayColumns> sent) {
        int minutes = days.get(0).minutes();
        List<Slots> all = days.stream()
                .flatMap(day -> SiteForecaster.horizon(site, day.date(), minutes).stream())
                .distinct()
                .toList();
        SiteForecaster.Made made = new SiteForecaster(false)
                .forecast(site, new StoredLoads(sql, site, minutes, site.dayAt(knownAt)), knownAt, all);
        Optional<DayColumns> like =
                new StoredSchedule(sql, site).nearestCleared(days.get(0).date()).map(DayColumns::of);
        return days.stream()
                .map(day -> {
                    List<Slots> horizon = SiteForecaster.horizon(site, day.date(), minutes);
                    List<DayColumns> own = made.days().stream()
                            .filter(each -> horizon.contains(each.slots()))
                            .map(each -> like.map(
                                            earlier -> unmetered(earlier, each).overlaidBy(each))
                                    .orElse(each))
                            .toList();
                    return draft(site, new SiteForecaster.Made(own, made.readSince(), made.readUntil()), like, sent);
                })
                .toList();
    }

    /** A load, sun or wind that no meter measures is taken to be as on the last cleared day. */
    private static DayColumns unmetered(DayColumns like, DayColumns own) {
        Set<Column.Kind> metered =
                own.values().keySet().stream().map(Column::kind).collect(Collectors.toSet());
        return like.only(column -> column.channel().isPresent() && !metered.contains(column.kind()))
                .on(own.slots());
    }

    private static Optional<Draft> draft(
            Site site, SiteForecaster.Made made, Optional<DayColumns> like, Function<Slots, DayColumns> sent) {
        Slots slots = made.days().get(0).slots();
        DayColumns given = sent.apply(slots);
        boolean loadsSent = given.has(Column.of(Channel.ELECTRICITY));
        if (!loadsSent && made.readUntil() == null && like.isEmpty()) {
            return Optional.empty();
        }
        Automation automation = site.automation();
        DayColumns first = given.has(Column.GRID_PRICE) || automation.gridPrice() != null
                ? given
                : given.with(
                        Column.GRID_PRICE,
                        like.flatMap(earlier -> earlier.on(slots).get(Column.GRID_PRICE))
                                .orElseGet(() -> Series.constant(slots.count(), site.historicalPrice())));
        return Optional.of(new Draft(
                made.joinedWith(site, day -> day.equals(slots) ? first : sent.apply(day)),
                given.has(Column.GRID_PRICE) || (automation.gridPrice() != null && automation.entsoeZone() == null),
                loadsSent,
                made.readSince(),
                made.readUntil()));
    }

    /** The site's own choice; or else that of its last cleared day; or else what its coarsest meter can fill. */
    public static int slotMinutes(Site site, StoredSchedule stored, LocalDate day) {
        return site.schedule()
                .map(Schedule::slotMinutes)
                .or(() -> stored.nearestCleared(day)
                        .map(earlier -> Math.max(
                                earlier.slots().minutes(),
                                SiteMeters.slotMinutes(Stream.concat(
                                        Stream.of(1), stored.meters().stream().map(StoredSchedule.Meter::minutes))))))
                .orElseGet(() -> SiteMeters.slotMinutes(stored.meters().stream()
                        .map(meter -> meter.minutes() > 0
                                ? meter.minutes()
                                : (int) meter.advance().toMinutes())));
    }

    Entry.Inputs inputs(Site site, Forecast forecast) {
        return submissions.inputs(site, forecast, Method.GD_DRPR, false);
    }

    Optional<String> refusal(Entry.Inputs inputs) {
        return submissions.refusal(inputs);
    }
}
