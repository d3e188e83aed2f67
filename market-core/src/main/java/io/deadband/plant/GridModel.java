package io.deadband.plant;

import io.deadband.market.Carrier;
import io.deadband.market.Series;
import io.deadband.site.Forecast;
import io.deadband.site.Site;
import io.deadband.solver.Program;
import io.deadband.solver.Solution;
import io.deadband.solver.Variable;
import java.util.List;

/**
 * The grid, and the sun and wind: {@code 0 <= import <= grid_max[t]}, {@code 0 <= export <= export_max}, never both in one
 * slot, and {@code 0 <= curtailed <= renewable}.
 */
final class GridModel {

    /** No response multiplies a load by more than this, beside what substitution adds. */
    private static final double LARGEST_RISE = 2;

    final List<Variable> importKw;
    private final PlantSums sums;
    private final List<Variable> curtailedKw;
    private final List<Variable> exportKw;

    GridModel(PlantSums sums) {
        this.sums = sums;
        Horizon horizon = sums.horizon;
        Site site = horizon.site();
        double exportMaxKw = site.terms().exportMaxKw();
        double intakeKw = exportMaxKw > 0 ? mostIntakeKw(horizon) : Program.UNLIMITED;
        Series limitKw = horizon.series(day -> day.gridMaxKw(site));
        Series renewableKw = horizon.series(Forecast::renewableKw);
        importKw = sums.powers(
                slot -> limitKw.get(slot) < Forecast.NO_LIMIT_KW ? Math.min(limitKw.get(slot), intakeKw) : intakeKw);
        curtailedKw = sums.powers(renewableKw::get);
        exportKw = exportMaxKw > 0 ? sums.powers(slot -> exportMaxKw) : List.of();
        for (int slot = 0; slot < horizon.count(); slot++) {
            sums.supplyKw(Carrier.ELECTRICITY, slot).add(renewableKw.get(slot));
        }
        sums.supply(Carrier.ELECTRICITY, 1, importKw);
        sums.supply(Carrier.ELECTRICITY, -1, curtailedKw);
        sums.supply(Carrier.ELECTRICITY, -1, exportKw);
        sums.accounts.bookImport(Accounts.Flow.of(importKw));
        if (exportMaxKw > 0) {
            sums.accounts.bookExport(Accounts.Flow.of(exportKw));
            OneWay.require(sums.program, importKw, exportKw, OneWay::larger);
        }
    }

    /** A finite limit on import, which keeps the relaxation from buying only to sell. */
    private static double mostIntakeKw(Horizon horizon) {
        Site site = horizon.site();
        double loadKw = Carrier.ALL.stream()
                .mapToDouble(carrier -> site.substitution().of(carrier)
                        * horizon.series(day -> day.loadKw().get(carrier)).max())
                .sum();
        double unitsKw = site.plant().stream()
                .mapToDouble(unit -> unit.match(
                        converter -> converter.maxKw()
                                * Math.max(
                                        0,
                                        -converter.yieldOf(
                                                Carrier.ELECTRICITY,
                                                horizon.efficiency(converter).min())),
                        store -> store.carrier() == Carrier.ELECTRICITY ? store.maxChargeKw() : 0))
                .sum();
        return LARGEST_RISE * loadKw + unitsKw;
    }

    Series importKw(Solution solution) {
        return sums.ofDay(solution, importKw);
    }

    Series curtailedKw(Solution solution) {
        return sums.ofDay(solution, curtailedKw);
    }

    Series exportKw(Solution solution) {
        return exportKw.isEmpty() ? Series.zeros(sums.horizon.daySlots()) : sums.ofDay(solution, exportKw);
    }
}
