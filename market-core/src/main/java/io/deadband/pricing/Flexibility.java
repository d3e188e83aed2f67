package io.deadband.pricing;

import static java.util.Objects.requireNonNullElse;

import io.deadband.market.Programme;
import io.deadband.market.Restrictions;
import io.deadband.market.Series;
import io.deadband.response.KnownBlock;
import io.deadband.response.Thresholds;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** The curves that prices are set against: any number of them for each programme, summed slot by slot. */
public final class Flexibility {
    /** Fleets and batteries beyond so many in one programme are pooled, which keeps the model small. */
    private static final int MOST_POOLS = 4;

    /** Each block is a choice of the search, so any beyond so many are priced by their curves. */
    private static final int MOST_BLOCKS = 64;

    /** One aggregator's, or one customer group's, part in a programme. */
    record Source(Thresholds thresholds, Series capKw, Restrictions restrictions) {}

    /** A load that is curtailed whole or not at all. */
    record Block(Programme programme, KnownBlock known, Series kw) {}

    /** Sources that are priced as one, with one pivot and one toll. */
    record Pool(Programme programme, List<Source> sources) {
        /** The sum of their limits, and the mean of their efficiencies. */
        Restrictions restrictions(double slotHours) {
            if (sources.stream().noneMatch(source -> source.restrictions.tiesSlots())) {
                return Restrictions.NONE;
            }
            ToDoubleFunction<Source> mostKwh = source -> Math.min(
                    slotHours * source.capKw.sum(),
                    requireNonNullElse(source.restrictions.maxKwh(), Double.POSITIVE_INFINITY));
            double kwh = sources.stream().mapToDouble(mostKwh).sum();
            double lostKwh = sources.stream()
                    .mapToDouble(source -> mostKwh.applyAsDouble(source) * (1 - source.restrictions.efficiency()))
                    .sum();
            return new Restrictions(
                    null,
                    sources.stream().anyMatch(source -> source.restrictions.maxKwh() != null)
                            ? Double.valueOf(kwh)
                            : null,
                    1 - lostKwh / kwh);
        }
    }

    private final Map<Programme, List<Source>> sources = new EnumMap<>(Programme.class);

    private final List<Block> blocks = new ArrayList<>();

    public Flexibility add(Programme programme, Thresholds thresholds, Series capKw) {
        return add(programme, thresholds, capKw, Restrictions.NONE);
    }

    public Flexibility add(Programme programme, Thresholds thresholds, Series capKw, Restrictions restrictions) {
        boolean isIdle = capKw.max() <= 0 || Objects.equals(restrictions.maxKwh(), 0.0);
        sources.computeIfAbsent(programme, key -> new ArrayList<>())
                .add(
                        isIdle
                                ? new Source(thresholds, capKw.times(0), Restrictions.NONE)
                                : new Source(thresholds, capKw, restrictions));
        return this;
    }

    /** Adds all of these blocks, or returns false if there are none, or no room. */
    boolean add(List<Block> more) {
        return !more.isEmpty() && blocks.size() + more.size() <= MOST_BLOCKS && blocks.addAll(more);
    }

    /** The same on other slots of the day. */
    Flexibility moved(UnaryOperator<Series> move) {
        var moved = new Flexibility();
        sources.forEach((programme, all) -> all.forEach(source -> moved.add(
                programme,
                new Thresholds(
                        move.apply(source.thresholds.deadZone()), move.apply(source.thresholds.saturation()), null),
                move.apply(source.capKw),
                source.restrictions)));
        moved.add(blocks.stream()
                .map(block -> new Block(block.programme, block.known, move.apply(block.kw)))
                .toList());
        return moved;
    }

    List<Block> blocks() {
        return blocks.stream().filter(block -> block.kw().max() > 0).toList();
    }

    boolean isEmpty() {
        return sources.isEmpty() && blocks.isEmpty();
    }

    List<Source> sources(Programme programme) {
        return sources.getOrDefault(programme, List.of());
    }

    /** For each programme, one pool of its plain sources, and a few of those with a limit or a loss. */
    List<Pool> pools() {
        List<Pool> pools = new ArrayList<>();
        sources.forEach((programme, all) -> {
            List<Source> plain = all.stream()
                    .filter(source -> !source.restrictions.tiesSlots())
                    .toList();
            List<Source> tied = all.stream()
                    .filter(source -> source.restrictions.tiesSlots())
                    .sorted(Comparator.comparingDouble((Source source) -> source.restrictions.efficiency())
                            .thenComparingDouble(
                                    source -> requireNonNullElse(source.restrictions.maxKwh(), Double.MAX_VALUE)
                                            / source.capKw.sum()))
                    .toList();
            if (!plain.isEmpty()) {
                pools.add(new Pool(programme, plain));
            }
            int count = Math.min(MOST_POOLS, tied.size());
            IntStream.range(0, count)
                    .forEach(pool -> pools.add(new Pool(
                            programme, tied.subList(pool * tied.size() / count, (pool + 1) * tied.size() / count))));
        });
        return pools;
    }
}
