package io.deadband.plant;

import io.deadband.market.ByCarrier;
import io.deadband.market.Carrier;
import io.deadband.market.Series;
import io.deadband.site.ConverterBuilder;
import io.deadband.site.Forecast;
import io.deadband.site.PlantState;
import io.deadband.site.Site;
import io.deadband.site.Storage;
import io.deadband.site.Unit;
import io.deadband.solver.Basis;
import io.deadband.solver.Effort;
import io.deadband.solver.Optimum;
import io.deadband.solver.Program;
import io.deadband.solver.Search;
import io.deadband.solver.Solution;
import io.deadband.solver.Sum;
import io.deadband.solver.Variable;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Says why a load cannot be served. Ramps, stores and chillers let a miss be moved to a slot or a carrier that is not at
 * fault, so it first finds where the load is beyond the plant's power in that very slot, and lays the blame there if it can.
 */
public final class Diagnosis {

    private static final Effort EFFORT = new Effort(1e-3, 20, Duration.ofSeconds(10));

    /** What a missed kW costs where the plant has the power for it, against 1 where it has not. */
    private static final double ELSEWHERE = 100;

    /** A carrier that can be turned into another is dearer to miss than what it could make. */
    private static final ByCarrier<Double> RANK = new ByCarrier<>(40.0, 4.0, 1.0);

    /** A store is blamed for its losses only if no miss of the load would cover them. */
    private static final double GIFT = 100 * ELSEWHERE;

    /** A store that cannot empty is blamed before the load that fails to take its charge. */
    private static final double SPILL = ELSEWHERE / 2;

    /** The part of the usual power below which a miss is the solver's rounding. */
    private static final double ROUNDING = 1e-6;

    private static final double SPREAD = 0.01;

    private final Site site;
    private final Forecast day;
    private final ByCarrier<Series> loadKw;

    private Diagnosis(Site site, Forecast day, ByCarrier<Series> loadKw) {
        this.site = site;
        this.day = day;
        this.loadKw = loadKw;
    }

    /** The cause in a user's words, or none if the plant can serve the load after all. */
    public static Optional<String> explain(Site site, Forecast forecast, ByCarrier<Series> loadKw) {
        var diagnosis = new Diagnosis(site, forecast, loadKw);
        // A miss that stands even with units partly on is certain, where the search for whole schedules may add some of
        // its own.
        return diagnosis.explain(false).or(() -> site.switchesUnits() ? diagnosis.explain(true) : Optional.empty());
    }

    private Optional<String> explain(boolean wholeCommitment) {
        ByCarrier<Series> beyondKw = beyondPower();
        var program = new Program();
        Map<Storage, Sum> giftsKwh = new LinkedHashMap<>();
        double scaleKwh = Math.max(1, loadKw.sum(Series::max) / 10);
        var plant = new PlantModel(program, new Horizon(site, day), Schedules.OPEN, store -> {
            Variable given = program.variable(0, Program.UNLIMITED, scaleKwh);
            Variable taken = program.variable(0, mustEmpty(store) ? Program.UNLIMITED : 0, scaleKwh);
            giftsKwh.computeIfAbsent(store, key -> new Sum()).add(1, given).add(-1, taken);
            program.objective()
                    .add(-GIFT / day.slots().hours(), given)
                    .add(-SPILL / day.slots().hours(), taken);
            return Sum.of(given).add(-1, taken);
        });
        var misses = new MissModel(
                program,
                plant,
                day.slots(),
                loadKw,
                (carrier, slot, isShort) ->
                        (isShort ? 1 : -1) * beyondKw.get(carrier).get(slot) > 0 ? 1 : ELSEWHERE + RANK.get(carrier));
        misses.spreadOver(beyondKw, SPREAD * plant.scaleKw());
        if (wholeCommitment) {
            plant.requireWholeCommitment();
        }
        return solve(program)
                .flatMap(solution -> giftsKwh.entrySet().stream()
                        .filter(gift -> Math.abs(solution.of(gift.getValue())) > ROUNDING * plant.scaleKw())
                        .map(gift ->
                                solution.of(gift.getValue()) > 0 ? unfilled(gift.getKey()) : unemptied(gift.getKey()))
                        .reduce((first, second) -> first + "; " + second)
                        .or(() -> Optional.of(misses.shortfall(solution))
                                .filter(shortfall -> shortfall.exceeds(ROUNDING * plant.scaleKw()))
                                .map(Shortfall::describe)));
    }

    /** What is missed in each slot even by a plant with no ramps, no stores and no switching. */
    private ByCarrier<Series> beyondPower() {
        List<Unit> steady = site.converters().stream()
                .<Unit>map(unit -> ConverterBuilder.builder(unit)
                        .minKw(unit.commitment() == null ? unit.minKw() : 0)
                        .rampKwPerHour(null)
                        .maintenance(0)
                        .emissionKgPerKwh(0)
                        .allowanceKgPerKwh(0)
                        .commitment(null)
                        .initial(null)
                        .build())
                .toList();
        var program = new Program();
        var plant = new PlantModel(
                program, site.withPlant(steady).withTerms(site.terms().withRolling(null)), day);
        var misses = new MissModel(program, plant, day.slots(), loadKw, (carrier, slot, isShort) -> RANK.get(carrier));
        return solve(program)
                .map(misses::shortfall)
                .orElseThrow()
                .missingKw()
                .map(kw -> kw.map(value -> Math.abs(value) > ROUNDING * plant.scaleKw() ? value : 0));
    }

    private static Optional<Solution> solve(Program program) {
        return Search.maximise(program, Basis.NONE, EFFORT).map(Optimum::solution);
    }

    private boolean mustEmpty(Storage store) {
        return site.terms().rolling() == null
                && PlantState.initial(site).updatedBy(day.opening()).of(store) > store.minLevel() * store.capacityKwh();
    }

    private static String unemptied(Storage store) {
        return "the store " + store.name()
                + " cannot get from its opening level to its lowest by the end of the day. With \"horizon: rolling\" it need not";
    }

    private String unfilled(Storage store) {
        double lossKw = store.lossPerHour() * store.minLevel() * store.capacityKwh();
        String cause;
        if (store.carrier() != Carrier.ELECTRICITY
                && site.converters().stream().noneMatch(unit -> unit.yieldOf(store.carrier()) > 0)) {
            cause = "no unit makes " + store.carrier() + " to cover that";
        } else if (store.maxChargeKw() * store.chargeEfficiency() < lossKw) {
            cause = "it can charge only " + Shortfall.rounded(store.maxChargeKw() * store.chargeEfficiency()) + " kW";
        } else {
            cause = "the plant cannot make the " + store.carrier() + " to keep it there";
        }
        return "the store " + store.name() + " loses " + Shortfall.rounded(lossKw) + " kW at its lowest level, and "
                + cause;
    }
}
