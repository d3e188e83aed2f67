package io.deadband.delivery.internal;

import io.deadband.market.ByCarrier;
import io.deadband.market.Carrier;
import io.deadband.market.Series;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The part of a day's response that the meters bear out.
 *
 * @param cautiousVariance of the ratio, if all that is left over is the baseline's error
 * @param variance of the ratio, by how much of what is left over lasts from one slot to the next
 */
public record MeteredResponse(double ratio, double cautiousVariance, double variance) {

    /** A baseline's error lasts for hours, so a day has far fewer independent errors than slots. */
    private static final double INDEPENDENT_A_DAY = 6;

    /** A promise that is nowhere this part of the baseline is too small to judge. */
    private static final double NOTHING = 1e-6;

    /** A slot's promised and metered change, each as a part of its baseline. */
    private record Change(double promised, double metered) {}

    /**
     * Regresses the metered change on the promised one. Each carrier's baseline may be off by one factor all day, as on a
     * cold day, and that is not held against the aggregator.
     */
    public static Optional<MeteredResponse> of(
            ByCarrier<Series> baselineKw, ByCarrier<Series> awardedKw, ByCarrier<Series> meteredKw) {
        List<List<Change>> carriers = Carrier.ALL.stream()
                .map(carrier -> changes(baselineKw.get(carrier), awardedKw.get(carrier), meteredKw.get(carrier)))
                .filter(changes -> changes.stream().anyMatch(change -> Math.abs(change.promised) > NOTHING))
                .toList();
        if (carriers.isEmpty()) {
            return Optional.empty();
        }
        double information = carriers.stream()
                .mapToDouble(changes -> product(changes, Change::promised))
                .sum();
        double ratio = carriers.stream()
                        .mapToDouble(changes -> product(changes, Change::metered))
                        .sum()
                / information;
        double noise = carriers.stream()
                .flatMap(List::stream)
                .mapToDouble(change -> Math.pow(change.metered - ratio * change.promised, 2))
                .average()
                .orElseThrow();
        return Optional.of(new MeteredResponse(
                ratio,
                noise / (INDEPENDENT_A_DAY * information),
                carriers.stream()
                                .mapToDouble(changes ->
                                        product(changes, Change::promised) * varianceOfTheMeanMiss(changes, ratio))
                                .sum()
                        / (information * information)));
    }

    /** Misses that follow each other count as fewer. */
    private static double varianceOfTheMeanMiss(List<Change> changes, double ratio) {
        Series all =
                Series.tabulate(changes.size(), slot -> changes.get(slot).metered - ratio * changes.get(slot).promised);
        double level = all.mean();
        Series misses = all.map(miss -> miss - level);
        int count = misses.size();
        double squares = misses.dot(misses);
        if (count < 2 || squares == 0) {
            return 0;
        }
        double lasting = Math.max(0, misses.between(1, count).dot(misses.between(0, count - 1)) / squares);
        return squares / (count - 1) / Math.max(1, count * (1 - lasting) / (1 + lasting));
    }

    private static List<Change> changes(Series baselineKw, Series awardedKw, Series meteredKw) {
        double leastKw = baselineKw.mean() / 10;
        return IntStream.range(0, baselineKw.size())
                .filter(slot -> leastKw > 0)
                .mapToObj(slot -> {
                    double scaleKw = Math.max(leastKw, baselineKw.get(slot));
                    return new Change(
                            (baselineKw.get(slot) - awardedKw.get(slot)) / scaleKw,
                            (baselineKw.get(slot) - meteredKw.get(slot)) / scaleKw);
                })
                .toList();
    }

    /** The mean product with the promised change, less most of what a factor for the whole day explains. */
    private static double product(List<Change> changes, ToDoubleFunction<Change> other) {
        return mean(changes, change -> change.promised * other.applyAsDouble(change))
                - mean(changes, Change::promised) * mean(changes, other) * INDEPENDENT_A_DAY / (INDEPENDENT_A_DAY + 1);
    }

    private static double mean(List<Change> changes, ToDoubleFunction<Change> value) {
        return changes.stream().mapToDouble(value).average().orElseThrow();
    }
}
