package io.deadband.study.experiment;

import io.deadband.clearing.Memory;
import io.deadband.clearing.WarmStart;
import io.deadband.revision.Method;
import io.deadband.site.Forecast;
import io.deadband.study.trial.Lab;
import io.deadband.study.trial.Negotiated;
import io.deadband.study.trial.Subject;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** One day cleared by {@code gd-drpr}, from the thresholds of the days before or from the first guesses. */
public record Start(
        LocalDate day, boolean warm, int interactions, double firstMapePercent, double profit, double seconds) {

    /** Each warm day waits for the one before it, so they are planned apart, with a cold day between. */
    public static List<Lab.Trial<Start>> plan(Lab lab, Subject subject, List<Forecast> days) {
        var memory = new Memory();
        List<Lab.Trial<Start>> trials = new ArrayList<>();
        Optional<Lab.Trial<Start>> latest = Optional.empty();
        for (Forecast forecast : days) {
            Subject day = subject.with(forecast);
            Optional<Lab.Trial<Start>> previous = latest;
            latest = Optional.of(lab.plan("warm start, " + forecast.day(), () -> {
                previous.ifPresent(Lab.Trial::await);
                Negotiated cleared = day.clear(Method.GD_DRPR, memory.warmStart());
                memory.remember(cleared.cleared());
                return of(cleared, true);
            }));
            trials.add(latest.get());
            trials.add(lab.plan(
                    "cold start, " + forecast.day(), () -> of(day.clear(Method.GD_DRPR, WarmStart.COLD), false)));
        }
        return trials;
    }

    private static Start of(Negotiated day, boolean warm) {
        return new Start(
                day.subject().forecast().day(),
                warm,
                day.interactions(),
                day.mapePercentByRound().get(0),
                day.profit(),
                day.seconds());
    }
}
