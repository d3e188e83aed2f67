package io.deadband.clearing;

import com.fasterxml.jackson.annotation.JsonValue;
import io.deadband.plant.Horizon;
import io.deadband.site.Forecast;
import io.deadband.site.PlantState;
import io.deadband.site.Site;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * How a day joins its neighbours.
 *
 * @param stateFrom the earlier day whose closing state was used, or null
 * @param opening the state of every unit before the first slot
 * @param guessedHours how much of the look-ahead was guessed, for want of a forecast
 */
public record Continuity(
        LocalDate day,
        boolean rolling,
        Source opensFrom,
        @Nullable LocalDate stateFrom,
        PlantState opening,
        double lookAheadHours,
        double guessedHours) {

    /** Where an opening state comes from. */
    public enum Source {
        /** The site's file. */
        INITIAL,
        PREVIOUS_DAY,
        /** The day before is missing or failed, so the plant is taken to be as the last settled day left it. */
        EARLIER_DAY,
        /** The operator gave it, in whole or in part. */
        MEASURED;

        /** The name in results, events and SQL. */
        @JsonValue
        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** A handover that gives this very opening again, if the day opened from one. */
    public Optional<Handover> handover() {
        return Optional.ofNullable(stateFrom).map(earlier -> new Handover(earlier, true, opening));
    }

    /** What is measured comes first, then what a rolling day handed over, then the site's file. A new month has no peak. */
    public static Continuity of(Site site, Forecast forecast, @Nullable Handover handover) {
        boolean rolling = site.terms().rolling() != null;
        PlantState state = PlantState.initial(site);
        Source source = Source.INITIAL;
        LocalDate stateFrom = null;
        if (rolling && handover != null && handover.rolling()) {
            boolean sameMonth = YearMonth.from(handover.day()).equals(YearMonth.from(forecast.day()));
            state = state.updatedBy(
                    sameMonth ? handover.state() : handover.state().withPeakKw(0));
            stateFrom = handover.day();
            source = stateFrom.plusDays(1).equals(forecast.day()) ? Source.PREVIOUS_DAY : Source.EARLIER_DAY;
        }
        var horizon = new Horizon(site, forecast);
        return new Continuity(
                forecast.day(),
                rolling,
                forecast.opening() == null ? source : Source.MEASURED,
                stateFrom,
                state.updatedBy(forecast.opening()),
                horizon.lookAheadHours(),
                horizon.guessedHours());
    }
}
