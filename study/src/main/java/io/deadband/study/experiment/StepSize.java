package io.deadband.study.experiment;

import io.deadband.clearing.WarmStart;
import io.deadband.revision.Method;
import io.deadband.revision.PaperDescent;
import io.deadband.study.trial.Lab;
import io.deadband.study.trial.Negotiated;
import io.deadband.study.trial.Subject;
import java.util.ArrayList;
import java.util.List;

/**
 * Figure 11: scenario 3 by {@code gd-drpr-paper} at one step size.
 *
 * @param mapePercentByStep of step 6 in every inner step, counted on through the interactions
 * @param mapePercent of the last round
 */
public record StepSize(
        double stepSize, List<Double> mapePercentByStep, int interactions, double mapePercent, double profit) {
    private static final List<Double> MULTIPLES = List.of(0.3, 0.7, 1.0, 1.5, 2.0, 10.0);

    public static List<Lab.Trial<StepSize>> plan(Lab lab, Subject subject) {
        Subject hourly = subject.with(HourlyMeans.of(subject.forecast()));
        return MULTIPLES.stream()
                .map(multiple -> lab.plan(
                        "step size " + multiple + " alpha", () -> run(hourly, multiple * PaperDescent.STEP_SIZE)))
                .toList();
    }

    private static StepSize run(Subject subject, double stepSize) {
        List<Double> steps = new ArrayList<>();
        Negotiated day = subject.clear(
                Method.GD_DRPR_PAPER,
                new PaperDescent(stepSize, step -> steps.add(step.mapePercent())),
                WarmStart.COLD);
        return new StepSize(
                stepSize,
                List.copyOf(steps),
                day.interactions(),
                day.mapePercentByRound().get(day.interactions() - 1),
                day.profit());
    }
}
