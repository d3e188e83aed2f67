package io.deadband.study.backtest.internal;

import io.deadband.clearing.Outcome;
import io.deadband.forecast.internal.DayColumns;
import io.deadband.site.Forecast;
import java.time.LocalDate;
import java.util.Optional;

/** The forecasts that a backtest clears its days from. */
public interface Forecasts {
    /** A day's, with its look-ahead. */
    Forecast of(LocalDate day);

    /** The forecast of a first day that is not negotiated, since it had begun when the site started. */
    default Optional<Forecast> ofADayUnderWay(LocalDate day) {
        return Optional.empty();
    }

    /** Hears what the meters will show of a day, before the next is asked for. */
    default void metered(Forecast day, Outcome outcome, DayColumns kw) {}
}
