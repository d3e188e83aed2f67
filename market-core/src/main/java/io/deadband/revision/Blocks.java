package io.deadband.revision;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Tells customers who respond with a whole block or not at all. No three-zone curve fits them. */
final class Blocks {
    /** Responses within this part of each other are of one size. */
    private static final double ALIKE = 0.01;

    /** A curve that is only steep has mostly shown a point of its slope within so many answers. */
    private static final int ENOUGH = 3;

    private Blocks() {}

    /**
     * Whether every answer is of one size wherever it is not zero, and more speaks against a curve: it is flat short of the
     * cap, or it passes over a slot that gains more, or the whole block keeps coming and going.
     */
    static boolean show(List<Sample> samples) {
        List<Sample> moving = samples.stream()
                .filter(sample -> sample.responseKw().map(Math::abs).max() > 0)
                .toList();
        return !moving.isEmpty()
                && moving.stream().allMatch(Blocks::isOfOneSize)
                && (moving.stream().anyMatch(sample -> isFlatOnTheSlope(sample) || passesOverABetterSlot(sample))
                        || (samples.size() >= ENOUGH
                                && moving.size() < samples.size()
                                && moving.stream().allMatch(Blocks::isWholeOffer)));
    }

    /** False if this answer alone shows that it is of no block. */
    static boolean mayBeOne(Sample sample) {
        return lowered(sample).findAny().isEmpty() || isOfOneSize(sample);
    }

    private static IntStream lowered(Sample sample) {
        return IntStream.range(0, sample.gain().size())
                .filter(slot -> sample.responseKw().get(slot) > 0);
    }

    /** In kW, or as a part of the cap. */
    private static boolean isOfOneSize(Sample sample) {
        return lowered(sample).count() > 1
                && lowered(sample)
                        .allMatch(slot -> sample.responseKw().get(slot)
                                > ALIKE * sample.capKw().get(slot))
                && (areAlike(lowered(sample).mapToDouble(sample.responseKw()::get))
                        || areAlike(lowered(sample)
                                .mapToDouble(slot -> sample.responseKw().get(slot)
                                        / sample.capKw().get(slot))));
    }

    private static boolean isFlatOnTheSlope(Sample sample) {
        return lowered(sample)
                        .allMatch(slot -> sample.responseKw().get(slot)
                                < (1 - ALIKE) * sample.capKw().get(slot))
                && !areAlike(lowered(sample).mapToDouble(sample.gain()::get));
    }

    private static boolean passesOverABetterSlot(Sample sample) {
        double least = lowered(sample).mapToDouble(sample.gain()::get).min().orElseThrow();
        return IntStream.range(0, sample.gain().size())
                .anyMatch(slot -> sample.capKw().get(slot) > 0
                        && sample.responseKw().get(slot) == 0
                        && sample.gain().get(slot) >= least);
    }

    private static boolean isWholeOffer(Sample sample) {
        return IntStream.range(0, sample.gain().size())
                .allMatch(slot -> Math.abs(sample.responseKw().get(slot))
                        >= (1 - ALIKE) * sample.capKw().get(slot));
    }

    private static boolean areAlike(DoubleStream values) {
        DoubleSummaryStatistics range = values.summaryStatistics();
        return range.getMax() - range.getMin() <= ALIKE * Math.abs(range.getMax());
    }
}
