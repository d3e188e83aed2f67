package io.deadband.pricing;

import io.deadband.market.ByCarrier;
import io.deadband.market.Carrier;
import io.deadband.market.Series;
import io.deadband.market.Slots;
import io.deadband.market.Tariff;
import io.deadband.plant.Horizon;
import io.deadband.plant.PlantModel;
import io.deadband.plant.Schedules;
import io.deadband.site.Forecast;
import io.deadband.site.Objective;
import io.deadband.site.Site;
import io.deadband.solver.Program;
import io.deadband.solver.Solution;
import io.deadband.solver.Sum;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** The operator's problem (section 4.1) as one mixed-integer linear program. */
public final class PricingModel {
    /** Among equal plans, the one that promises less. The part of the load's value that an idle incentive costs. */
    private static final double IDLE_INCENTIVE = 1e-6;

    /** What a kWh past a limit costs, in multiples of the dearest kWh, in the rare plan that cannot do without. */
    private static final double OVERRUN = 100;

    /** The part of what responses are paid that is kept in hand above the least profit, for one that is larger than expected. */
    private static final double SPARE = 0.03;

    /** Where the least profit limits the objective {@code cost}, payments still count a little, so that none is larger than it need be. */
    private static final double PLANT_OVER_PAYMENTS = 20;

    /** The variables of a program that any path solves in milliseconds. */
    private static final int SMALL = 2000;

    private final Program program = new Program();
    private final TariffModel tariff;
    private final PlantModel plant;
    private final ByCarrier<List<Sum>> servedKw = ByCarrier.of(carrier -> new ArrayList<>());

    public PricingModel(PricingTask task) {
        this(task, true, Schedules.OPEN);
    }

    PricingModel(PricingTask task, boolean limitSubstitution, Schedules schedules) {
        Site site = task.site();
        Forecast forecast = task.forecast();
        Slots slots = forecast.slots();
        plant = new PlantModel(program, new Horizon(site, forecast), schedules);
        tariff = new TariffModel(program, site, slots);
        if (task.past() != null) {
            tariff.keep(program, task.past());
        }
        var response = new ResponseModel(program, tariff, task, limitSubstitution);
        double dearest = Math.max(
                site.prices().sum(limits -> Math.abs(limits.max())),
                forecast.gridPrice().map(Math::abs).max());
        Supplier<Sum> lastResort = () -> program.lastResort(OVERRUN * dearest * slots.hours(), plant.scaleKw());
        if (limitSubstitution) {
            response.limitSubstitution(program, lastResort);
        }
        BillCap.impose(program, tariff, site, forecast);
        for (Carrier carrier : Carrier.ALL) {
            Series loadKw = forecast.loadKw().get(carrier).plus(task.marginKw().get(carrier));
            for (int slot = 0; slot < slots.count(); slot++) {
                Sum kw = response.changeKw(carrier, slot).add(loadKw.get(slot)).add(1, lastResort.get());
                plant.serve(carrier, slot, kw);
                servedKw.get(carrier).add(kw);
                program.objective()
                        .add(
                                -IDLE_INCENTIVE * Math.abs(loadKw.get(slot)) * slots.hours(),
                                tariff.incentives.get(carrier).get(slot));
            }
        }
        program.objective().add(-1, plant.cost());
        Double leastProfit = task.leastProfit();
        if (leastProfit != null) {
            double fixedSales = site.referenceTariff(slots).bill(forecast.loadKw(), slots);
            program.requireLazily(
                    -Program.UNLIMITED,
                    new Sum().add(1, plant.cost()).add(1 + SPARE, response.gained()),
                    fixedSales - leastProfit);
            if (site.objective() == Objective.COST) {
                program.objective().add(-PLANT_OVER_PAYMENTS, plant.cost());
            }
        }
        if (site.billsInTwoParts() || site.objective() == Objective.WELFARE) {
            NearestTariff.prefer(program, tariff, site, forecast);
        } else if (site.objective() == Objective.PROFIT) {
            // What the response takes from these sales is each curve's loss.
            program.objective().add(1, tariff.bill(forecast.loadKw(), slots));
        }
        // The solver's path chooses among equally good tariffs, and so moves bills. It is changed only where that saves
        // time, and never where the objective is the plant's cost alone, which leaves most prices open.
        if (program.variables().size() > SMALL && (site.objective() != Objective.COST || site.billsInTwoParts())) {
            program.markMostlyBoxed();
        }
    }

    public Program program() {
        return program;
    }

    public Tariff tariff(Solution solution) {
        return tariff.read(solution);
    }

    /** The load that a solution has the plant serve. */
    ByCarrier<Series> servedKw(Solution solution) {
        return servedKw.map(bySlot -> Series.tabulate(bySlot.size(), slot -> solution.of(bySlot.get(slot))));
    }

    PricingModel withWholeCommitment() {
        plant.requireWholeCommitment();
        return this;
    }
}
