package io.deadband.cli;

import io.deadband.customers.Block;
import io.deadband.customers.CustomerGroup;
import io.deadband.customers.SimulatedAggregator;
import io.deadband.market.Carrier;
import io.deadband.market.Programme;
import io.deadband.market.Restrictions;
import io.deadband.plant.PlantModel;
import io.deadband.response.Curve;
import io.deadband.response.Offer;
import io.deadband.site.Aggregator;
import io.deadband.site.Forecast;
import io.deadband.site.Site;
import io.deadband.solver.Basis;
import io.deadband.solver.Choice;
import io.deadband.solver.Effort;
import io.deadband.solver.Program;
import io.deadband.solver.Search;
import io.deadband.solver.Sum;
import io.deadband.solver.Variable;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The most that a day could save: the responses are ordered outright, by one who knows the customers' true discomfort. */
final class Outright {
    /** With fewer, the least cost would be overstated by more than a thousandth of the saving. */
    private static final int CHORDS = 20;

    private Outright() {}

    /** The least sum of the plant's cost and the discomfort. */
    static double leastCost(Site site, Forecast day, Map<String, SimulatedAggregator> customers) {
        var program = new Program();
        var plant = new PlantModel(program, site, day);
        int slots = day.slots().count();
        Map<Programme, List<Sum>> responseKw = Programme.map(
                Programme.ALL,
                programme -> Stream.generate(Sum::new).limit(slots).toList());
        for (Aggregator aggregator : site.aggregators()) {
            Offer offer = Offer.of(site, day, aggregator, 1, site.referenceTariff(day.slots()));
            SimulatedAggregator own = customers.get(aggregator.id());
            own.blocks().forEach(block -> order(program, block, offer, responseKw.get(block.programme())));
            for (CustomerGroup group : own.customers()) {
                offer.maxRates()
                        .keySet()
                        .forEach(programme -> order(
                                program,
                                programme,
                                own.curves(group, programme, offer),
                                offer,
                                group.share(),
                                responseKw.get(programme)));
            }
        }
        for (int slot = 0; slot < slots; slot++) {
            var substitutedKw = new Sum();
            for (Carrier carrier : Carrier.ALL) {
                Sum loadKw = new Sum().add(day.loadKw().get(carrier).get(slot));
                for (Programme programme : Programme.ALL) {
                    double effect = site.substitution().effect(programme, carrier);
                    loadKw.add(effect, responseKw.get(programme).get(slot));
                    substitutedKw.add(
                            carrier == Carrier.ELECTRICITY && programme.kind() == Programme.Kind.SUBSTITUTE
                                    ? effect
                                    : 0,
                            responseKw.get(programme).get(slot));
                }
                plant.serve(carrier, slot, loadKw);
            }
            double limitKw =
                    site.maxSubstitutionShare() * day.loadKw().electricity().get(slot);
            program.require(-limitKw, substitutedKw, limitKw);
        }
        program.objective().add(-1, plant.cost());
        var effort = new Effort(1e-7, 200, Duration.ofMinutes(1));
        // The relaxation is far quicker, and can only overstate what there is to save.
        return customers.values().stream().allMatch(own -> own.blocks().isEmpty())
                ? -Search.relax(program, effort).orElseThrow().of(program.objective())
                : -Search.maximise(program, Basis.NONE, effort).orElseThrow().value();
    }

    private static void order(
            Program program, Programme programme, List<Curve> curves, Offer offer, double share, List<Sum> responseKw) {
        Restrictions restrictions = offer.restrictions(programme).times(share);
        double hours = offer.slots().hours();
        var outKw = new Sum();
        var inKw = new Sum();
        for (int slot = 0; slot < curves.size(); slot++) {
            Curve curve = curves.get(slot);
            double stepKw = curve.capKw() / CHORDS;
            for (int chord = 0; stepKw > 0 && chord < CHORDS; chord++) {
                double perKw =
                        hours * (curve.discomfort((chord + 1) * stepKw) - curve.discomfort(chord * stepKw)) / stepKw;
                for (int sign : programme.goesBothWays() ? List.of(1, -1) : List.of(1)) {
                    Variable kw = program.variable(0, stepKw, curve.capKw());
                    program.objective().add(-perKw, kw);
                    responseKw.get(slot).add(sign, kw);
                    (sign > 0 ? outKw : inKw).add(1, kw);
                }
            }
        }
        if (programme.kind() == Programme.Kind.SHIFT) {
            program.requireEqual(new Sum().add(1, outKw).add(-restrictions.efficiency(), inKw), 0);
        }
        if (restrictions.maxKwh() != null) {
            program.require(0, outKw, restrictions.maxKwh() / hours);
        }
    }

    private static void order(Program program, Block block, Offer offer, List<Sum> responseKw) {
        Variable stays = program.variable(0, 1, 1);
        Variable goes = program.variable(0, 1, 1);
        var choice = new Choice(List.of(List.of(stays), List.of(goes)), true);
        program.requireEqual(Sum.of(stays).add(1, goes), 1);
        program.choose(List.of(choice), relaxed -> new int[] {choice.fullest(relaxed)});
        for (int slot = 0; slot < responseKw.size(); slot++) {
            if (Math.floorMod(offer.slots().hour(slot) - block.fromHour(), 24) < block.hours()) {
                double kw = block.share() * offer.capKw(block.programme()).get(slot);
                responseKw.get(slot).add(kw, goes);
                program.objective().add(-block.price() * kw * offer.slots().hours(), goes);
            }
        }
    }
}
