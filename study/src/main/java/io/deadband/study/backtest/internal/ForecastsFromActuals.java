package io.deadband.study.backtest.internal;

import io.deadband.clearing.Outcome;
import io.deadband.files.InputException;
import io.deadband.files.internal.Actuals;
import io.deadband.forecast.internal.DayColumns;
import io.deadband.forecast.internal.OwnForecasts;
import io.deadband.site.Forecast;
import io.deadband.site.Site;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Optional;

/** The market's own forecasts, from the rows before the first day and then from what the meters of the days that are run show. */
public final class ForecastsFromActuals implements Forecasts {
    private final Site site;
    private final Actuals actuals;
    private final OwnForecasts own;

    public ForecastsFromActuals(Site site, Actuals actuals, LocalDate firstDay) {
        this.site = site;
        this.actuals = actuals;
        this.own = new OwnForecasts(site, actuals.slotMinutes());
        actuals.readings().headMap(firstDay).keySet().forEach(day -> own.read(day, actuals.asMetered(day)));
    }

    @Override
    public Forecast of(LocalDate day) {
        return made(day, own.knownAt(day));
    }

    @Override
    public Optional<Forecast> ofADayUnderWay(LocalDate day) {
        return Optional.of(made(day, site.startOf(day)));
    }

    private Forecast made(LocalDate day, Instant knownAt) {
        return own.make(day, knownAt)
                .orElseThrow(() -> new InputException(
                        "the actuals have no load to forecast " + day + " from. Give a later --from"))
                .joinedWith(
                        site, slots -> slots.date().equals(day) ? actuals.knownAhead(slots) : DayColumns.none(slots));
    }

    @Override
    public void metered(Forecast day, Outcome outcome, DayColumns kw) {
        if (outcome instanceof Outcome.Cleared cleared) {
            own.respond(day, cleared);
        }
        own.read(day.day(), actuals.asRead(kw, site, 0, kw.slots().count()));
    }
}
