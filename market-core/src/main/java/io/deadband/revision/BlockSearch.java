package io.deadband.revision;

import io.deadband.market.Hourly;
import io.deadband.market.Series;
import io.deadband.response.KnownBlock;
import io.deadband.response.ResponseRules;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Takes an aggregator's curtailment apart into blocks, and closes in on the price of each. */
final class BlockSearch {

    /** Answers that need more blocks than this are more likely those of a curve. */
    private static final int MOST_BLOCKS = 8;

    private BlockSearch() {}

    /** The fewest blocks that give all these answers, oldest first. There are none if a few will not do. */
    static List<KnownBlock> find(List<Sample> samples) {
        return Stream.of(false, true)
                .flatMap(inKw -> shapes(samples, inKw).flatMap(blocks -> priced(blocks, samples)).stream())
                .min(Comparator.comparingInt(List::size))
                .orElse(List.of());
    }

    /**
     * The blocks that are known, after the newest answer; none if it is not made up of them. An answer that goes against
     * their prices may instead show that one of them is really two.
     */
    static Optional<List<KnownBlock>> revised(List<KnownBlock> known, Sample newest, Supplier<List<Sample>> all) {
        return after(known, newest).map(blocks -> {
            boolean widened = IntStream.range(0, known.size())
                    .anyMatch(block -> blocks.get(block).takenAt()
                                    > known.get(block).takenAt()
                            || blocks.get(block).refusedAt() < known.get(block).refusedAt());
            List<KnownBlock> anew = widened ? find(all.get()) : List.of();
            return anew.size() > blocks.size() ? anew : blocks;
        });
    }

    /** The blocks after one more answer, or none if it is not made up of them. */
    static Optional<List<KnownBlock>> after(List<KnownBlock> blocks, Sample sample) {
        List<Series> kw = blocks.stream().map(sample::kw).toList();
        IntToDoubleFunction gain = block -> KnownBlock.meanGain(sample.gain(), kw.get(block));
        return choices(kw, sample.responseKw(), slackKw(sample), 0)
                .min(Comparator.comparingLong(went -> IntStream.range(0, blocks.size())
                        .filter(block ->
                                blocks.get(block).isSurprisedBy(gain.applyAsDouble(block), went.contains(block)))
                        .count()))
                .map(went -> IntStream.range(0, blocks.size())
                        .mapToObj(block -> kw.get(block).max() > slackKw(sample)
                                ? blocks.get(block).after(gain.applyAsDouble(block), went.contains(block))
                                : blocks.get(block))
                        .toList());
    }

    private static Optional<List<KnownBlock>> priced(List<KnownBlock> unpriced, List<Sample> samples) {
        Optional<List<KnownBlock>> blocks = Optional.of(unpriced);
        for (Sample sample : samples) {
            blocks = blocks.flatMap(known -> after(known, sample));
        }
        return blocks.map(all ->
                all.stream().filter(block -> block.takenAt() < Double.MAX_VALUE).toList());
    }

    /** Every set of the blocks from one on that adds up to a response. Of blocks of one shape, the first ones come first. */
    private static Stream<Set<Integer>> choices(List<Series> kw, Series restKw, double slackKw, int from) {
        if (restKw.min() < -slackKw) {
            return Stream.empty();
        }
        if (from == kw.size()) {
            return restKw.max() <= slackKw ? Stream.of(Set.of()) : Stream.empty();
        }
        return Stream.concat(
                choices(kw, restKw.minus(kw.get(from)), slackKw, from + 1)
                        .map(others ->
                                Stream.concat(Stream.of(from), others.stream()).collect(Collectors.toSet())),
                choices(kw, restKw, slackKw, from + 1));
    }

    /** From the smallest answer up, whatever the blocks so far leave over is made of new ones. */
    private static Optional<List<KnownBlock>> shapes(List<Sample> samples, boolean inKw) {
        List<KnownBlock> blocks = new ArrayList<>();
        for (Sample sample : samples.stream()
                .sorted(Comparator.comparingDouble(
                        each -> sizes(each, each.responseKw(), inKw).sum()))
                .toList()) {
            if (after(blocks, sample).isEmpty()) {
                Series restKw = sample.responseKw();
                for (KnownBlock block : blocks) {
                    Series lessKw = restKw.minus(sample.kw(block));
                    restKw = lessKw.min() >= -slackKw(sample) ? lessKw : restKw;
                }
                blocks.addAll(layers(sample, restKw, inKw));
            }
            if (blocks.size() > MOST_BLOCKS) {
                return Optional.empty();
            }
        }
        return Optional.of(blocks);
    }

    /** Cuts a response into flat layers, each over hours that follow one another. */
    private static List<KnownBlock> layers(Sample sample, Series kw, boolean inKw) {
        List<KnownBlock> layers = new ArrayList<>();
        Series restKw = kw;
        while (restKw.max() > slackKw(sample) && layers.size() <= MOST_BLOCKS) {
            Series rest = restKw;
            IntPredicate moves = slot -> rest.get(slot) > slackKw(sample);
            int from = IntStream.range(0, kw.size()).filter(moves).findFirst().orElseThrow();
            int to = from
                    + (int) IntStream.range(from, kw.size()).takeWhile(moves).count();
            double size = sizes(sample, rest, inKw).between(from, to).min();
            KnownBlock layer = KnownBlock.unpriced(
                    Hourly.of(Series.tabulate(kw.size(), slot -> slot >= from && slot < to ? size : 0), sample.slots()),
                    inKw);
            layers.add(layer);
            restKw = rest.minus(sample.kw(layer));
        }
        return layers;
    }

    private static Series sizes(Sample sample, Series kw, boolean inKw) {
        return inKw
                ? kw
                : Series.tabulate(
                        kw.size(),
                        slot -> sample.capKw().get(slot) > 0
                                ? kw.get(slot) / sample.capKw().get(slot)
                                : 0);
    }

    private static double slackKw(Sample sample) {
        return Math.min(
                2 * ResponseRules.ROUNDING_KW
                        + Blocks.ALIKE / 2 * sample.responseKw().max(),
                Blocks.ALIKE * sample.capKw().max());
    }
}
