package io.deadband.plant;

import io.deadband.market.ByCarrier;
import io.deadband.market.Carrier;
import io.deadband.market.Series;
import io.deadband.solver.Program;
import io.deadband.solver.Solution;
import io.deadband.solver.Sum;
import io.deadband.solver.Variable;
import java.util.HashMap;
import java.util.Map;

/**
 * Eq. 28: {@code supply + unserved = load}. Load goes unserved only where the site has a price for it, and only as a last
 * resort, whatever that price. The look-ahead's load may be missed either way at a penalty, so that a tomorrow which
 * cannot be served does not fail today. So may the day's once it is under way, since the plant must then run somehow.
 */
final class BalanceModel {
    private static final ByCarrier<String> SHORT = ByCarrier.of(carrier -> "short of " + carrier);
    private static final ByCarrier<String> OVER = ByCarrier.of(carrier -> "too much " + carrier);

    /** A spilt kWh may let a unit serve several kWh of another carrier, so it weighs as much as this many unserved ones. */
    private static final double SPILL_OVER_UNSERVED = 100;

    private static final double ROUNDING = 1e-5;

    /** What the plan is made to pay, beyond the site's prices, for the day's unserved load. */
    final Sum deterrent = new Sum();

    private final Sum missedKw = new Sum();
    private final PlantSums sums;
    private final Penalties penalties;
    private final Map<Carrier, Double> prices;
    private final ByCarrier<Map<Integer, Variable>> unservedKw = ByCarrier.of(carrier -> new HashMap<>());

    BalanceModel(PlantSums sums) {
        this.sums = sums;
        this.penalties = Penalties.of(sums.horizon);
        this.prices = sums.horizon.site().terms().unservedPrice();
        for (Carrier carrier : Carrier.ALL) {
            Series loadKw = sums.horizon.series(day -> day.loadKw().get(carrier));
            for (int slot = sums.horizon.daySlots(); slot < loadKw.size(); slot++) {
                balance(
                        carrier,
                        slot,
                        miss(carrier, slot, sums.accounts.unservedCost.later, penalties.later())
                                .add(loadKw.get(slot)));
            }
        }
    }

    /** Serves the load of one of the day's slots. */
    void serve(Carrier carrier, int slot, Sum loadKw) {
        balance(carrier, slot, served(carrier, slot, loadKw));
    }

    /** As {@link #serve}, but the load may be missed either way, at a cost that is added to {@code misses}. */
    void serveOnTrial(Carrier carrier, int slot, Sum loadKw, Sum misses) {
        double perKwh = isLastResort()
                ? 10 * spillWeight()
                : penalties.trial() * Math.max(1, weight(carrier) / penalties.unserved());
        balance(carrier, slot, miss(carrier, slot, misses, perKwh).add(1, served(carrier, slot, loadKw)));
    }

    /** Whether any load of the day or its look-ahead is missed, either way. */
    boolean missesLoad(Solution solution) {
        return solution.of(missedKw) > ROUNDING * sums.scaleKw;
    }

    ByCarrier<Series> unservedKw(Solution solution) {
        return unservedKw.map(
                bySlot -> sums.horizon.ofDay(slot -> bySlot.containsKey(slot) ? solution.of(bySlot.get(slot)) : 0));
    }

    private Sum served(Carrier carrier, int slot, Sum loadKw) {
        boolean underWay = sums.horizon.mode().isUnderWay();
        if (!prices.containsKey(carrier) && !underWay) {
            return loadKw;
        }
        double price = prices.getOrDefault(carrier, 0.0);
        boolean known = loadKw.size() == 0;
        Variable shortKw = sums.power(
                SHORT.get(carrier),
                slot,
                0,
                known && !isLastResort() ? Math.max(0, loadKw.constant()) : Program.UNLIMITED);
        Sum servedKw = new Sum().add(1, loadKw).add(-1, shortKw);
        if (!known) {
            sums.program.requireLazily(0, servedKw, Program.UNLIMITED);
        }
        unservedKw.get(carrier).put(slot, shortKw);
        missedKw.add(1, shortKw);
        sums.accounts.bookUnserved(carrier, Sum.of(shortKw));
        if (!underWay) {
            deterrent.add((weight(carrier) - price) * sums.horizon.hours(), shortKw);
            return servedKw;
        }
        // A miss that is certain weighs more than one that is only forecast.
        double hours = sums.horizon.hours();
        Variable overKw = sums.power(OVER.get(carrier), slot, 0, Program.UNLIMITED);
        missedKw.add(1, overKw);
        deterrent
                .add((weight(carrier) * (slot == 0 ? 1 : 0.5) - price) * hours, shortKw)
                .add(spillWeight() * (slot == 0 ? 2 : 1) * hours, overKw);
        if (isLastResort()) {
            // A unit that cannot stop in time may lack its intake, so that more is short than the load itself.
            Variable beyondKw = sums.power(0, Program.UNLIMITED);
            sums.program.require(0, new Sum().add(1, servedKw).add(1, beyondKw), Program.UNLIMITED);
            deterrent.add(4 * spillWeight() * hours, beyondKw);
        }
        return servedKw.add(1, overKw);
    }

    private boolean isLastResort() {
        return sums.horizon.mode() == PlanningMode.LAST_RESORT;
    }

    private double spillWeight() {
        return isLastResort()
                ? SPILL_OVER_UNSERVED
                        * Carrier.ALL.stream().mapToDouble(this::weight).max().orElseThrow()
                : penalties.later();
    }

    /** The site's price, raised as far as it takes to deter. Carriers keep their order, so the cheapest gives way first. */
    private double weight(Carrier carrier) {
        double price = prices.getOrDefault(carrier, 0.0);
        double dearest =
                prices.values().stream().mapToDouble(Double::doubleValue).max().orElse(0);
        return Math.max(price, penalties.unserved() * (1 + (dearest > 0 ? price / dearest : 0)));
    }

    /** Supply less load, at a cost either way. */
    private Sum miss(Carrier carrier, int slot, Sum cost, double perKwh) {
        Variable under = sums.power(SHORT.get(carrier), slot, 0, Program.UNLIMITED);
        Variable over = sums.power(OVER.get(carrier), slot, 0, Program.UNLIMITED);
        cost.add(perKwh * sums.horizon.hours(), under).add(perKwh * sums.horizon.hours(), over);
        missedKw.add(1, under).add(1, over);
        return Sum.of(over).add(-1, under);
    }

    private void balance(Carrier carrier, int slot, Sum loadKw) {
        sums.program.requireEqual(new Sum().add(1, sums.supplyKw(carrier, slot)).add(-1, loadKw), 0);
    }
}
