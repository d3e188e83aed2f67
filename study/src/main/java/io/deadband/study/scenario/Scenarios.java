package io.deadband.study.scenario;

import static java.util.Objects.requireNonNull;

import io.deadband.clearing.WarmStart;
import io.deadband.revision.Method;
import io.deadband.site.Objective;
import io.deadband.study.genetic.Evolution;
import io.deadband.study.trial.Lab;
import io.deadband.study.trial.Negotiated;
import io.deadband.study.trial.Stopwatch;
import io.deadband.study.trial.Subject;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** The nine scenarios of Table 5. */
public final class Scenarios {
    private final List<Lab.Trial<Scenario>> singles = new ArrayList<>();
    private final List<Lab.Trial<Negotiated>> forProfit = new ArrayList<>();
    private final Map<Method, Lab.Trial<Replanned>> forCost = new EnumMap<>(Method.class);

    /** @param product scenario 3 by {@code gd-drpr}, which is cleared first to learn whether the day can be served */
    public Scenarios(Lab lab, Negotiated product) {
        Subject subject = product.subject();
        singles.add(lab.plan("scenario 1, no response", () -> withoutResponse(subject)));
        forProfit.add(lab.plan("scenario 2, fixed", () -> subject.clear(Method.FIXED, WarmStart.COLD)));
        forProfit.add(lab.plan("scenario 3, gd-drpr", () -> product));
        forProfit.add(lab.plan("scenario 3, gd-drpr-paper", () -> subject.clear(Method.GD_DRPR_PAPER, WarmStart.COLD)));
        for (Method method : List.of(Method.FIXED, Method.GD_DRPR, Method.GD_DRPR_PAPER)) {
            forCost.put(
                    method,
                    lab.plan(
                            (method == Method.FIXED ? "scenarios 4 and 5, " : "scenarios 6 and 7, ") + method,
                            () -> Replanned.of(subject.with(Objective.COST).clear(method, WarmStart.COLD))));
        }
        singles.add(lab.plan("scenario 8, full information", () -> FullInformation.solve(subject)));
        singles.add(lab.plan("scenario 9, genetic algorithm", () -> genetic(subject)));
    }

    private static Scenario withoutResponse(Subject subject) {
        return Scenario.of(1, new Scenario.Search("none", 0, 0), subject.withoutResponse());
    }

    /** Scenario 9. */
    public static Scenario genetic(Subject subject) {
        var watch = new Stopwatch();
        Evolution.Result result = Evolution.run(subject);
        var search = new Scenario.Search("aga", result.interactions(), watch.seconds(), null, result.generations());
        return Scenario.of(9, search, subject.offer(result.tariff()));
    }

    /** The trial of scenarios 4 and 5, or of 6 and 7. */
    public Lab.Trial<Replanned> forCost(Method method) {
        return requireNonNull(forCost.get(method));
    }

    /** Scenarios 2 and 3. */
    public List<Negotiated> forProfit() {
        return Lab.results(forProfit);
    }

    /** Scenarios 4 to 7, without revision first. */
    public List<Replanned> replanned() {
        return Lab.results(List.copyOf(forCost.values())).stream()
                .sorted(Comparator.comparingInt(Replanned::numberBefore))
                .toList();
    }

    public List<Scenario> table() {
        return Stream.of(
                        Lab.results(singles).stream(),
                        forProfit().stream().map(day -> Scenario.settled(day.method() == Method.FIXED ? 2 : 3, day)),
                        replanned().stream().flatMap(day -> Stream.of(day.before(), day.after())))
                .flatMap(Function.identity())
                .sorted(Comparator.comparingInt(Scenario::scenario))
                .toList();
    }
}
