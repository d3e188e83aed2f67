package io.deadband.plant;

import io.deadband.market.ByCarrier;
import io.deadband.market.Carrier;
import io.deadband.market.Slots;
import io.deadband.site.Forecast;
import io.deadband.solver.Program;
import io.deadband.solver.Sum;
import io.deadband.solver.Variable;
import java.util.List;
import java.util.stream.Stream;

/** What the parts of the plant add up to in a model of one day: supply by carrier and slot, costs and emissions. */
final class Ledger {
    final Program program;
    final Slots slots;
    /** The usual size of a power at this site. */
    final double scaleKw;

    final ByCarrier<List<Sum>> supplyKw;
    final Sum purchases = new Sum();
    final Sum maintenance = new Sum();
    final Sum emissionsKg = new Sum();
    final Sum allowancesKg = new Sum();

    Ledger(Program program, Forecast forecast) {
        this.program = program;
        this.slots = forecast.slots();
        double peakKw = Carrier.ALL.stream()
                .mapToDouble(carrier -> forecast.loadKw().get(carrier).max())
                .max()
                .orElseThrow();
        this.scaleKw = peakKw > 0 ? peakKw / 10 : 1;
        this.supplyKw = ByCarrier.of(
                carrier -> Stream.generate(Sum::new).limit(slots.count()).toList());
    }

    /** A power for each slot. */
    List<Variable> power(double minKw, double maxKw) {
        return program.variables(slots.count(), minKw, maxKw, scaleKw);
    }

    void supply(Carrier carrier, double factor, List<Variable> powerKw) {
        for (int slot = 0; slot < slots.count(); slot++) {
            supplyKw.get(carrier).get(slot).add(factor, powerKw.get(slot));
        }
    }

    /** Adds so much per kWh of a power to an account. */
    void book(Sum account, double perKwh, List<Variable> powerKw) {
        powerKw.forEach(power -> account.add(perKwh * slots.hours(), power));
    }
}
