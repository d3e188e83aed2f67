package io.deadband.clearing;

import io.deadband.market.Series;
import io.deadband.site.Forecast;
import io.deadband.site.PlantState;
import io.deadband.site.Site;
import java.time.YearMonth;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Doubts about the peaks that a day's demand charges start from. */
final class PeakNotices {

    /** No site's import has been so many times all of a day's loads. A peak in W is a thousand times. */
    private static final double FAR_ABOVE = 50;

    private PeakNotices() {}

    /** A charge that is added or renamed knows nothing of the import before it. */
    static Optional<String> newCharges(Site site, @Nullable Handover handover) {
        if (handover == null) {
            return Optional.empty();
        }
        return PlantState.initial(site).demandPeaksKw().keySet().stream()
                .filter(name -> !handover.state().demandPeaksKw().containsKey(name))
                .reduce((first, second) -> first + ", " + second)
                .map(
                        names -> "these demand charges are new or renamed since " + handover.day()
                                + ", and know no import before this day: " + names
                                + ". Give their peaks so far as initial_peaks_kw, this month's too, and clear this day anew. Otherwise this month is charged afresh");
    }

    static Optional<String> unlikelyPeak(Forecast day, PlantState opening) {
        double loadKw = day.loadKw().sum(Series::max);
        return opening.demandPeaksKw().entrySet().stream()
                .flatMap(charge -> charge.getValue().entrySet().stream()
                        .flatMap(peak -> doubt(peak.getKey(), peak.getValue(), day, loadKw)
                                .map(why -> String.format(
                                        Locale.ROOT,
                                        "the demand charge %s has a peak of %,.0f kW in %s, %s",
                                        charge.getKey(),
                                        peak.getValue(),
                                        peak.getKey(),
                                        why))
                                .stream()))
                .findFirst();
    }

    private static Optional<String> doubt(YearMonth month, double kw, Forecast day, double loadKw) {
        if (month.isAfter(YearMonth.from(day.day()))) {
            return Optional.of("which has not begun. It counts as paid for, so check the month");
        }
        return loadKw > 0 && kw > FAR_ABOVE * loadKw
                ? Optional.of("which is far above the site's load. Check that it is not in W")
                : Optional.empty();
    }
}
