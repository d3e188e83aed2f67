package io.deadband.forecast.internal;

import io.deadband.clearing.Outcome;
import io.deadband.delivery.Readings;
import io.deadband.market.Carrier;
import io.deadband.site.Forecast;
import io.deadband.site.Schedule;
import io.deadband.site.Site;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** The market's own forecasts in one process, from readings that are kept in memory. */
public final class OwnForecasts {
    private final Map<Column, LoadHistory> histories = new HashMap<>();
    private final SiteForecaster forecaster = new SiteForecaster(true);
    private final Site site;
    private final int slotMinutes;

    public OwnForecasts(Site site, int slotMinutes) {
        this.site = site;
        this.slotMinutes = slotMinutes;
    }

    /** Takes all readings of a day. Days come in order, and may lie after those that are asked for. */
    public void read(LocalDate day, List<Readings> readings) {
        readings.stream()
                .filter(each -> !each.export())
                .collect(Collectors.groupingBy(each -> SiteMeters.columnOf(each.aggregator(), each.carrier())))
                .forEach((column, own) -> history(column).read(day, own));
    }

    /** Takes a cleared day, whose readings hold its responses. */
    public void respond(Forecast day, Outcome.Cleared cleared) {
        for (Carrier carrier : Carrier.ALL) {
            history(Column.of("", carrier))
                    .respond(
                            day.slots(),
                            cleared.round()
                                    .confirmedLoadKw()
                                    .get(carrier)
                                    .minus(day.loadKw().get(carrier)));
            cleared.round()
                    .commitments()
                    .forEach(award -> history(Column.of(award.offer().aggregator(), carrier))
                            .respond(award, cleared.opening().records()));
        }
    }

    /** When a day is forecast: at the site's {@code clear_at}, or else at noon. */
    public Instant knownAt(LocalDate day) {
        return site.schedule().orElse(Schedule.at(LocalTime.NOON)).clearing(day, site.timezone());
    }

    /** A day and its look-ahead, from what was known at a moment. None if no load had a reading by then. */
    public Optional<SiteForecaster.Made> make(LocalDate day, Instant knownAt) {
        return Optional.of(forecaster.forecast(
                        site, this::history, knownAt, SiteForecaster.horizon(site, day, slotMinutes)))
                .filter(made -> made.readUntil() != null);
    }

    /** One day's loads, sun and wind. */
    public Optional<DayColumns> columns(LocalDate day) {
        return make(day, knownAt(day))
                .map(made -> DayColumns.of(made.joinedWith(site, DayColumns::none))
                        .only(column -> column.carrier().isPresent()
                                || made.days().get(0).has(column)));
    }

    private LoadHistory history(Column column) {
        return histories.computeIfAbsent(column, key -> new LoadHistory(site, column, slotMinutes));
    }
}
