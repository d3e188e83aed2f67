package io.deadband.plant;

import static java.util.Objects.requireNonNull;

import io.deadband.market.Carrier;
import io.deadband.market.Series;
import io.deadband.plant.internal.DemandBill;
import io.deadband.site.Converter;
import io.deadband.site.Forecast;
import io.deadband.site.PlantState;
import io.deadband.site.Site;
import io.deadband.site.Storage;
import io.deadband.site.Unit;
import io.deadband.solver.Program;
import io.deadband.solver.Solution;
import io.deadband.solver.Sum;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The grid, the renewables and every unit as parts of one program, over the day and its look-ahead. Pricing and
 * redispatch both build on it. The caller {@linkplain #serve serves} the day's load; the look-ahead's is served already.
 */
public final class PlantModel {

    final BalanceModel balance;

    /** Of the units that switch, in the site's order: those whose schedule is given, and those where it is not. */
    final List<ScheduleModel> scheduled = new ArrayList<>();

    final List<CommitmentModel> unscheduled = new ArrayList<>();

    private final PlantSums sums;
    private final GridModel grid;
    private final DemandChargeModel demandCharge;
    private final Map<String, UnitModel> units = new LinkedHashMap<>();

    /** A model in which a unit that switches may be partly on, until {@link #requireWholeCommitment}. */
    public PlantModel(Program program, Site site, Forecast forecast) {
        this(program, new Horizon(site, forecast), Schedules.OPEN);
    }

    public PlantModel(Program program, Horizon horizon, Schedules schedules) {
        this(program, horizon, schedules, store -> new Sum());
    }

    /** @param giftKwh energy that enters a store from nowhere; asked once for each slot */
    PlantModel(Program program, Horizon horizon, Schedules schedules, Function<Storage, Sum> giftKwh) {
        sums = new PlantSums(program, horizon);
        grid = new GridModel(sums);
        demandCharge = new DemandChargeModel(sums, grid.importKw);
        Map<Carrier, List<StorageModel>> stores = new EnumMap<>(Carrier.class);
        for (Unit unit : horizon.site().plant()) {
            units.put(
                    unit.name(),
                    unit.<UnitModel>match(
                            converter ->
                                    new ConverterModel(converter, sums, output(converter, schedules.get(converter))),
                            store -> {
                                var model = new StorageModel(store, sums, () -> giftKwh.apply(store));
                                stores.computeIfAbsent(store.carrier(), carrier -> new ArrayList<>())
                                        .add(model);
                                return model;
                            }));
        }
        balance = new BalanceModel(sums);
        if (horizon.mode().isUnderWay()) {
            balance.deterrent.add(1, ReserveModel.cost(sums, horizon.reserve(), stores));
            stores.values().forEach(own -> own.forEach(store -> balance.deterrent.add(1, store.sinkingCost)));
        }
    }

    private OutputModel output(Converter unit, @Nullable BitSet schedule) {
        var rules = new OperatingRules(unit, sums.horizon);
        if (unit.commitment() == null) {
            return new ScheduleModel(sums, rules, rules.available());
        }
        if (schedule == null) {
            var model = new CommitmentModel(sums, rules);
            unscheduled.add(model);
            return model;
        }
        var model = new ScheduleModel(sums, rules, schedule);
        scheduled.add(model);
        return model;
    }

    /** Eq. 28: what the plant supplies in one of the day's slots equals the load. */
    public void serve(Carrier carrier, int slot, Sum loadKw) {
        balance.serve(carrier, slot, loadKw);
    }

    /** Holds every unit that switches to being off or on. */
    public void requireWholeCommitment() {
        unscheduled.forEach(CommitmentModel::requireWhole);
    }

    /** What a plan is chosen by, once the load is served: the net cost of the day and of what follows from it. */
    public Sum cost() {
        return sums.accounts
                .netCost(account -> account.day)
                .add(1, balance.deterrent)
                .add(1, steering());
    }

    Sum setPointKw(String unit, int slot) {
        return requireNonNull(units.get(unit)).setPointKw(slot);
    }

    /** The usual size of a power at this site. */
    public double scaleKw() {
        return sums.scaleKw;
    }

    /** The day's part of a solution. */
    public Operation operation(Solution solution, double gapPercent) {
        return operationWithGap(solution, gapPercent);
    }

    Operation operationWithGap(Solution solution, @Nullable Double gapPercent) {
        Map<String, Dispatch.UnitPlan> plans = new LinkedHashMap<>();
        units.forEach((name, unit) -> plans.put(name, unit.plan(solution)));
        Series importKw = grid.importKw(solution);
        Horizon horizon = sums.horizon;
        PlantState closing = closing(solution, importKw);
        double charge = DemandBill.addedBy(
                horizon.site().terms().rolling(), horizon.day().day(), horizon.opening(), closing);
        return sums.accounts
                .ofTheDay(solution)
                .dispatch(new Dispatch(
                        importKw,
                        grid.curtailedKw(solution),
                        plans,
                        grid.exportKw(solution),
                        balance.unservedKw(solution),
                        gapPercent))
                .demandCharge(charge)
                .laterCost(solution.of(steering()) - charge)
                .closing(closing)
                .build();
    }

    private Sum steering() {
        return sums.accounts.netCost(account -> account.later).add(1, demandCharge.weightedCost);
    }

    private PlantState closing(Solution solution, Series importKw) {
        Horizon horizon = sums.horizon;
        PlantState state =
                horizon.opening().afterImport(horizon.site(), horizon.day().slots(), importKw);
        for (UnitModel unit : units.values()) {
            state = state.updatedBy(unit.closing(solution));
        }
        return state;
    }
}
