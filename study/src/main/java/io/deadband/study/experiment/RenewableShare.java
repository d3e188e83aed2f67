package io.deadband.study.experiment;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.deadband.clearing.WarmStart;
import io.deadband.site.Forecast;
import io.deadband.study.scenario.FullInformation;
import io.deadband.study.scenario.Scenario;
import io.deadband.study.scenario.Scenarios;
import io.deadband.study.trial.Lab;
import io.deadband.study.trial.Subject;
import io.deadband.study.trial.UnservedException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * Table 8: scenarios 3, 8 and 9 with more or less sun and wind.
 *
 * @param sharePercent their energy as a part of the day's electricity load
 */
public record RenewableShare(
        int sharePercent, @JsonUnwrapped Scenario scenario) {
    private static final List<Integer> SHARES_PERCENT = List.of(40, 50, 60);

    public static List<Lab.Trial<RenewableShare>> plan(Lab lab, Subject subject) {
        Map<String, Function<Subject, Scenario>> solvers = new LinkedHashMap<>();
        Scenario.REVISING.forEach(method ->
                solvers.put(method.toString(), day -> Scenario.settled(3, day.clear(method, WarmStart.COLD))));
        solvers.put("full information", FullInformation::solve);
        solvers.put("genetic algorithm", Scenarios::genetic);
        Forecast hourly = HourlyMeans.of(subject.forecast());
        List<Lab.Trial<RenewableShare>> trials = new ArrayList<>();
        for (int share : SHARES_PERCENT) {
            solvers.forEach((name, solver) -> trials.add(lab.plan(
                    "renewable share " + share + "%, " + name,
                    () -> new RenewableShare(share, solver.apply(subject.with(scaled(hourly, share)))))));
        }
        return trials;
    }

    static Forecast scaled(Forecast forecast, int sharePercent) {
        double renewableKw = forecast.renewableKw().sum();
        if (renewableKw <= 0) {
            throw new UnservedException("the day has no sun or wind to scale");
        }
        double factor = sharePercent / 100.0 * forecast.loadKw().electricity().sum() / renewableKw;
        return forecast.withRenewables(
                forecast.pvKw().times(factor), forecast.windKw().times(factor));
    }
}
