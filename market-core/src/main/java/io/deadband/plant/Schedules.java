package io.deadband.plant;

import io.deadband.market.ByCarrier;
import io.deadband.market.Series;
import io.deadband.site.Converter;
import io.deadband.site.Forecast;
import io.deadband.site.Site;
import io.deadband.solver.Effort;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** When each unit that switches is on, over a day and its look-ahead. */
public final class Schedules {

    /** No schedule is given, so every unit that switches may be partly on. */
    public static final Schedules OPEN = new Schedules(Map.of());

    private final Map<String, BitSet> byUnit;

    private Schedules(Map<String, BitSet> byUnit) {
        this.byUnit = byUnit;
    }

    /** Takes a schedule for each of these units, in their order. */
    static Schedules of(List<OperatingRules> units, List<BitSet> schedules) {
        return new Schedules(IntStream.range(0, units.size())
                .boxed()
                .collect(Collectors.toMap(unit -> units.get(unit).unit.name(), schedules::get)));
    }

    /** The cheapest schedules found for a load, or those that come nearest to serving it. None if it is far out of reach. */
    public static Optional<Schedules> suiting(Site site, Forecast forecast, ByCarrier<Series> loadKw, Effort effort) {
        return new UnitCommitment(new Horizon(site, forecast), loadKw, effort).schedules();
    }

    static BitSet bits(List<Boolean> on) {
        var bits = new BitSet();
        IntStream.range(0, on.size()).filter(on::get).forEach(bits::set);
        return bits;
    }

    @Nullable
    BitSet get(Converter unit) {
        return byUnit.get(unit.name());
    }
}
