package io.deadband.operation.internal;

import static java.util.Objects.requireNonNull;

import io.deadband.plant.Operation;
import io.deadband.plant.OperationBuilder;
import io.deadband.plant.Planner;
import io.deadband.plant.Reserve;
import io.deadband.site.Forecast;
import io.deadband.site.PlantState;
import io.deadband.site.PlantStateBuilder;
import io.deadband.site.Site;

/**
 * Plans a slot whose load is not known yet. A plan that ran right up to the month's peak would raise it with every error, and
 * the next plan would run up to the new peak. So this keeps some import in hand, and holds the stores' reserve a slot sooner.
 */
public record Headroom(Planner planner) implements Planner {
    /** The import that is kept in hand, in multiples of the error that the next slot's electricity seldom exceeds. */
    private static final double MARGIN = 2;

    @Override
    public Operation plan(Site site, Forecast rest, Reserve reserve) {
        var sooner = new Reserve(reserve.kwh().map(kwh -> kwh.between(Math.min(1, kwh.size() - 1), kwh.size())));
        PlantState now = requireNonNull(rest.opening());
        double marginKw =
                MARGIN * sooner.kwh().electricity().get(0) / rest.slots().hours();
        Operation plan = planner.plan(site, rest.withOpening(now.withPeaks(kw -> Math.max(0, kw - marginKw))), sooner);
        PlantState peaks = now.afterImport(site, rest.slots(), plan.dispatch().gridKw());
        return OperationBuilder.builder(plan)
                .closing(PlantStateBuilder.builder(requireNonNull(plan.closing()))
                        .peakKw(peaks.peakKw())
                        .demandPeaksKw(peaks.demandPeaksKw())
                        .build())
                .build();
    }
}
