package io.deadband.files.forecast;

import io.deadband.market.Carrier;
import io.deadband.site.Site;
import io.deadband.site.Unit;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;

/**
 * How large a site's plant is, as a measure for the loads in its files.
 *
 * @param unitsKw the size of each unit, from the smallest
 */
record PlantSize(Site site, List<Double> unitsKw, double totalKw) {
    /** A limit this high was written to mean that there is none. */
    private static final double UNLIMITED_KW = 999_999;

    static PlantSize of(Site site) {
        List<Double> sizes = site.plant().stream()
                .map(PlantSize::kw)
                .filter(kw -> kw > 0 && kw < UNLIMITED_KW)
                .sorted()
                .toList();
        double grid = Objects.requireNonNullElse(site.gridMaxKw(), 0.0);
        return new PlantSize(
                site, sizes, sizes.stream().mapToDouble(kw -> kw).sum() + (grid < UNLIMITED_KW ? grid : 0));
    }

    /** The size of the middling unit, or 0 if there is none. */
    double typicalKw() {
        return unitsKw.isEmpty() ? 0 : unitsKw.get(unitsKw.size() / 2);
    }

    /** The most that the converters and the grid can give. Empty if the grid has no limit, or nothing gives any. */
    OptionalDouble supplyKw(Carrier carrier) {
        double grid = carrier != Carrier.ELECTRICITY
                ? 0
                : Objects.requireNonNullElse(site.gridMaxKw(), Double.POSITIVE_INFINITY);
        double kw = grid
                + site.converters().stream()
                        .mapToDouble(unit -> unit.maxKw() * Math.max(0, unit.yieldOf(carrier)))
                        .sum();
        return kw > 0 && kw < UNLIMITED_KW ? OptionalDouble.of(kw) : OptionalDouble.empty();
    }

    private static double kw(Unit unit) {
        return unit.match(converter -> converter.maxKw(), store -> store.maxDischargeKw());
    }
}
