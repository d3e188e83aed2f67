package io.deadband.clearing;

import static java.util.Objects.requireNonNull;

import io.deadband.internal.Fairness;
import io.deadband.market.Carrier;
import io.deadband.plant.Dispatch;
import io.deadband.plant.Midnight;
import io.deadband.response.Belief;
import io.deadband.site.Forecast;
import io.deadband.site.Site;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the operator should know of a settled day before running it. */
final class Notices {

    private static final double ROUNDING = 1e-6;
    private static final double WIDE_GAP_PERCENT = 10;

    private Notices() {}

    static List<String> of(
            Site site, Forecast forecast, Continuity continuity, @Nullable Handover handover, Dispatch dispatch) {
        return Stream.of(
                        staleState(continuity),
                        guess(continuity),
                        PeakNotices.newCharges(site, handover),
                        PeakNotices.unlikelyPeak(forecast, continuity.opening()),
                        midnightRamps(site, forecast, continuity, handover, dispatch),
                        unserved(forecast, dispatch),
                        wideGap(dispatch).filter(words -> site.switchesUnits()),
                        Fairness.sharedShapes(site, forecast).filter(words -> site.billsInTwoParts()))
                .flatMap(Optional::stream)
                .toList();
    }

    private static Optional<String> staleState(Continuity continuity) {
        return continuity.opensFrom() != Continuity.Source.EARLIER_DAY
                ? Optional.empty()
                : Optional.of("the day before is not settled, so the plant opens as " + continuity.stateFrom()
                        + " left it. Give the measured state if it has changed");
    }

    private static Optional<String> guess(Continuity continuity) {
        return continuity.guessedHours() == 0
                ? Optional.empty()
                : Optional.of(String.format(
                        Locale.ROOT,
                        "%.0f of the %.0f hours of look-ahead have no forecast, so the last day that has one is taken to come again",
                        continuity.guessedHours(),
                        continuity.lookAheadHours()));
    }

    /** Where each day stands alone, nothing holds its first slot to the last of the day before. */
    private static Optional<String> midnightRamps(
            Site site, Forecast forecast, Continuity continuity, @Nullable Handover handover, Dispatch dispatch) {
        if (continuity.rolling()
                || continuity.opensFrom() == Continuity.Source.MEASURED
                || handover == null
                || !handover.day().plusDays(1).equals(forecast.day())) {
            return Optional.empty();
        }
        return Optional.of(Midnight.brokenRamps(site, forecast, handover.state(), dispatch))
                .filter(broken -> !broken.isEmpty())
                .map(broken -> "the plan breaks a ramp at midnight: " + String.join("; ", broken)
                        + ". \"horizon: rolling\" in site.yaml joins the days");
    }

    private static Optional<String> unserved(Forecast forecast, Dispatch dispatch) {
        return Carrier.ALL.stream()
                .filter(carrier -> dispatch.unservedKw().get(carrier).max()
                        > ROUNDING * Math.max(1, forecast.loadKw().get(carrier).max()))
                .map(carrier -> String.format(
                        Locale.ROOT,
                        "%,.1f kWh of %s",
                        dispatch.unservedKw().get(carrier).sum()
                                * forecast.slots().hours(),
                        carrier))
                .reduce((first, second) -> first + " and " + second)
                .map(amounts -> "the plan leaves " + amounts + " unserved");
    }

    private static Optional<String> wideGap(Dispatch dispatch) {
        return Optional.ofNullable(dispatch.gapPercent())
                .filter(percent -> percent > WIDE_GAP_PERCENT)
                .map(percent -> String.format(
                        Locale.ROOT,
                        "the plan's gap_percent of %.0f overstates what a better plan could save. It is measured from a plant whose units may be partly on, and so run below their min_kw",
                        percent));
    }

    static List<String> ofBlocks(Site site, Map<String, Belief> beliefs) {
        return site.aggregators().stream()
                .flatMap(
                        aggregator -> requireNonNull(beliefs.get(aggregator.id())).unfitted().stream()
                                .map(
                                        programme -> aggregator.id() + " answers " + programme
                                                + " all or nothing, which no curve fits. The day is settled on the best round that was confirmed"))
                .toList();
    }
}
