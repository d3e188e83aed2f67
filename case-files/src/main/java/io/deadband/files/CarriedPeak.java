package io.deadband.files;

import io.deadband.files.text.Words;
import io.deadband.site.Forecast;
import io.deadband.site.PlantState;
import io.deadband.site.Rolling;
import io.deadband.site.Site;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Optional;

/**
 * Tells when the peak that the first day opens with seems to be an earlier month's. The peak stands all the same, since
 * a site may give the least demand that it pays for in this way.
 */
final class CarriedPeak {
    private CarriedPeak() {}

    /**
     * The notice, if one is due.
     *
     * @param first the first day to clear, with any measured state
     * @param fileStart the first day of the forecast's file
     */
    static Optional<String> notice(Site site, Forecast first, LocalDate fileStart) {
        Rolling rolling = site.terms().rolling();
        LocalDate day = first.day();
        var month = YearMonth.from(day);
        if (rolling == null || rolling.demandChargeIn(month) == 0) {
            return Optional.empty();
        }
        boolean opensMonth = day.getDayOfMonth() == 1;
        Optional<Double> measuredKw = Optional.ofNullable(first.opening()).map(PlantState::peakKw);
        if (measuredKw.isPresent()) {
            return measuredKw
                    .filter(kw -> opensMonth && kw > 0)
                    .map(kw -> "the state's peak_kw gives a peak of " + Words.number(kw)
                            + " kW for a month that has not begun, so " + day
                            + " pays no demand charge up to it. If it is last month's peak, give peak_kw: 0");
        }
        if (rolling.initialPeakKw() == 0
                || !(opensMonth || YearMonth.from(fileStart).isBefore(month))) {
            return Optional.empty();
        }
        return Optional.of("initial_peak_kw gives a peak of " + Words.number(rolling.initialPeakKw()) + " kW for "
                + (opensMonth ? "a month that has not begun" : month + ", though the forecast begins on " + fileStart)
                + ". Unless an earlier day is settled, " + day
                + " opens with it and pays no demand charge up to it. If it is an earlier month's peak, "
                + (opensMonth ? "remove it" : "give this month's instead"));
    }
}
