package io.deadband.study.learning;

import static java.util.Objects.requireNonNull;

import io.deadband.learning.Interval;
import io.deadband.learning.Resamples;
import io.deadband.learning.Shape;
import io.deadband.learning.Side;
import io.deadband.learning.SideFinding;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Puts into words what a history shows of the response, and what it cannot determine. */
final class Conclusions {

    /** One price on a side gives one point of a curve, and it takes three to place two thresholds and a cap. */
    private static final int LEAST_LEVELS = 3;

    private Conclusions() {}

    static List<String> shown(List<SideFinding> sides) {
        List<String> sentences = new ArrayList<>();
        for (SideFinding side : sides) {
            Interval change = side.changePercent();
            if (change != null) {
                String figures = String.format(
                        Locale.ROOT,
                        "%s, on %d days, the load changed by %+.1f%% (%+.1f%% to %+.1f%%)",
                        place(side),
                        side.days(),
                        change.value(),
                        change.low(),
                        change.high());
                sentences.add(
                        side.verdict() == SideFinding.Verdict.NO_RESPONSE
                                ? figures + ", which may be no response at all."
                                : figures + ".");
            }
            Shape shape = side.shape();
            if (shape != null && shape.deadZoneKnown()) {
                sentences.add(place(side) + ", the dead zone ends at a distance of " + range(shape.deadZone()) + ".");
            }
            if (shape != null && shape.saturationKnown()) {
                sentences.add(
                        place(side) + ", the response is full at a distance of " + range(shape.saturation()) + ".");
            }
        }
        return sentences;
    }

    static List<String> undetermined(List<SideFinding> sides) {
        return sides.stream()
                .flatMap(side -> why(side).map(why -> place(side) + ", " + why).stream())
                .toList();
    }

    private static Optional<String> why(SideFinding side) {
        return switch (side.verdict()) {
            case TOO_FEW_DAYS ->
                Optional.of("the response cannot be determined: it takes " + Resamples.LEAST_DAYS
                        + " days with such prices, and the file gives " + side.days() + " to learn from.");
            case SAME_EVERY_DAY ->
                Optional.of("the response cannot be determined: the prices are nearly the same every day, so"
                        + " their effect cannot be told from habit. The baseline includes it.");
            case NO_RESPONSE ->
                Optional.of("no dead zone or saturation can be located, as no response stands out from the noise.");
            case WRONG_WAY ->
                Optional.of("the load moved with the price and not against it. Something else, such as the weather,"
                        + " probably drives both, so the response cannot be determined.");
            case RESPONDS -> thresholds(side, requireNonNull(side.shape()));
        };
    }

    private static Optional<String> thresholds(SideFinding side, Shape shape) {
        if (shape.deadZoneKnown() && shape.saturationKnown()) {
            return Optional.empty();
        }
        if (side.levels() < LEAST_LEVELS && !shape.deadZoneKnown() && !shape.saturationKnown()) {
            return Optional.of("the dead zone and the saturation cannot be located from "
                    + (side.levels() == 1 ? "one price" : "two prices")
                    + ". Any curve through " + (side.levels() == 1 ? "that point" : "those points")
                    + " fits alike, so a prediction at another price is a guess. Try more price levels.");
        }
        List<String> causes = new ArrayList<>();
        if (!shape.deadZoneKnown()) {
            causes.add("the dead zone cannot be located: any from " + span(shape.deadZone()) + " fits");
        }
        if (!shape.saturationKnown()) {
            causes.add("the saturation cannot be located: any from "
                    + (shape.saturation().high() < side.reach()
                            ? span(shape.saturation())
                            : number(shape.saturation().low()) + " up")
                    + " fits");
        }
        return Optional.of(String.join(", and ", causes) + ".");
    }

    private static String place(SideFinding side) {
        return (side.side() == Side.ABOVE ? "Above" : "Below") + " the usual price";
    }

    private static String range(Interval interval) {
        return number(interval.value()) + " (" + span(interval) + ")";
    }

    private static String span(Interval interval) {
        return number(interval.low()) + " to " + number(interval.high());
    }

    /** To three significant digits. */
    static String number(double value) {
        return BigDecimal.valueOf(value)
                .round(new MathContext(3))
                .stripTrailingZeros()
                .toPlainString();
    }
}
