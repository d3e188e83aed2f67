package io.deadband.revision;

import io.deadband.response.KnownBlock;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Tells customers who respond with a whole block or not at all. No three-zone curve fits them. */
final class Blocks {
    /** Responses within this part of each other are of one size. */
    static final double ALIKE = 0.01;

    /** A curve that is only steep has mostly shown a point of its slope within so many answers. */
    private static final int ENOUGH = 3;

    /** No curve of real customers goes from nothing to its cap within this part of the gain. */
    private static final double A_JUMP = 0.05;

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

    /**
     * Whether answers that are made up of these blocks speak against a curve in some other way: a part of the cap stays
     * just the same while its gain changes, or a whole block comes with the least rise of the gain.
     */
    static boolean show(List<Sample> samples, List<KnownBlock> blocks) {
        return !blocks.isEmpty()
                && samples.size() >= ENOUGH
                && (samples.stream().anyMatch(one -> samples.stream().anyMatch(other -> staysOnTheSlope(one, other)))
                        || (samples.stream().allMatch(sample -> lowered(sample).noneMatch(sample::isOnSlope))
                                && samples.stream()
                                        .anyMatch(one -> samples.stream().anyMatch(other -> jumps(one, other)))));
    }

    private static boolean jumps(Sample whole, Sample none) {
        return whole.gain().size() == none.gain().size()
                && none.responseKw().max() == 0
                && lowered(whole).count() > 1
                && lowered(whole)
                        .anyMatch(slot -> none.capKw().get(slot) > 0
                                && none.gain().get(slot)
                                        > (1 - A_JUMP) * whole.gain().get(slot));
    }

    private static boolean staysOnTheSlope(Sample one, Sample other) {
        return one.gain().size() == other.gain().size()
                && !one.reachesItsLimit()
                && lowered(one)
                                .filter(slot -> one.isOnSlope(slot) && other.isOnSlope(slot))
                                .filter(slot -> Math.abs(one.gain().get(slot)
                                                - other.gain().get(slot))
                                        > ALIKE / 10 * Math.abs(one.gain().get(slot)))
                                .filter(slot -> Math.abs(one.rate(slot) - other.rate(slot)) < 1e-9
                                        || one.responseKw().get(slot)
                                                == other.responseKw().get(slot))
                                .count()
                        > 1;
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
