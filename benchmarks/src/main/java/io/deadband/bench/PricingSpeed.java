package io.deadband.bench;

import io.deadband.clearing.Memory;
import io.deadband.clearing.Opening;
import io.deadband.pricing.Pricer;
import io.deadband.pricing.PricingModel;
import io.deadband.pricing.PricingTask;
import io.deadband.response.Stimuli;
import io.deadband.site.Forecast;
import io.deadband.solver.Basis;
import io.deadband.solver.BinaryForm;
import io.deadband.solver.Effort;
import io.deadband.solver.Optimum;
import io.deadband.solver.Program;
import io.deadband.solver.Search;
import io.deadband.solver.Solution;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The product's pricing against two branch and bounds, on the same MILP and at the site's gap, for first offers of warm days. */
final class PricingSpeed implements Benchmark {
    private static final int DAYS_A_CASE = 4;
    private static final int REPEATS = 9;
    private static final Duration HIGHS_LIMIT = Duration.ofMinutes(2);
    private static final Duration GLPK_LIMIT = Duration.ofSeconds(10);
    private static final String ROW = "%-12s %-10s %5s %8s %8s %7s %9s %8s %8s %10s %9s %10s";

    /** How many times faster than HiGHS one day was priced, with yesterday's basis and with none. */
    private record Ratio(double warm, double cold) {}

    @Override
    public String name() {
        return "pricing";
    }

    @Override
    public void run(Workbench bench) {
        bench.print(
                ROW,
                "Case",
                "Day",
                "Slots",
                "Warm ms",
                "Cold ms",
                "Gap %",
                "HiGHS ms",
                "x warm",
                "x cold",
                "Of HiGHS %",
                "GLPK ms",
                "Of HiGHS %");
        List<Ratio> byCase = new ArrayList<>();
        for (Path path : bench.cases()) {
            Subject subject = Subject.read(path);
            int count = subject.days().size();
            Set<Integer> sampled = IntStream.rangeClosed(1, DAYS_A_CASE)
                    .mapToObj(i -> Math.ceil((count - 1.0) * i / DAYS_A_CASE))
                    .map(Double::intValue)
                    .collect(Collectors.toSet());
            var memory = new Memory();
            List<Ratio> ratios = new ArrayList<>();
            for (int day = 0; day < count; day++) {
                Forecast forecast = subject.days().get(day);
                Basis basis = memory.warmStart().basis();
                Opening opening = subject.clear(forecast, memory).opening();
                if (sampled.contains(day)) {
                    ratios.add(compare(
                            bench,
                            () -> PricingTask.of(subject.site(), forecast, Stimuli.GAIN, opening.beliefs()),
                            basis));
                }
            }
            byCase.add(mean(ratios));
        }
        Ratio all = mean(byCase);
        bench.print(
                "Geometric mean over the cases: %.1f times as fast as HiGHS with both cold, and %.1f times from the day before's basis.",
                all.cold(), all.warm());
        bench.print(
                "Ours is the median of %d and includes building the model; the others' is one solve without it. GLPK stops after %d s.",
                REPEATS, GLPK_LIMIT.toSeconds());
    }

    private static Ratio compare(Workbench bench, Supplier<PricingTask> tasks, Basis basis) {
        double warm = time(tasks, basis);
        double cold = time(tasks, Basis.NONE);
        PricingTask task = tasks.get();
        Program program = new PricingModel(task).program();
        Effort effort = Pricer.effort(task.site());
        Optimum ours = Search.maximise(program, Basis.NONE, effort).orElseThrow();
        var form = new BinaryForm(program);
        Highs.Run highs = Highs.solve(form, new Effort(effort.gap(), Integer.MAX_VALUE, HIGHS_LIMIT));
        long started = System.nanoTime();
        Optional<Solution> glpk = form.solveByGlpk(new Effort(effort.gap(), Integer.MAX_VALUE, GLPK_LIMIT));
        double glpkSeconds = Workbench.secondsSince(started);

        Function<Optional<Solution>, String> share =
                solution -> solution.flatMap(found -> highs.solution().map(peer -> {
                            double theirs = program.trueObjective(peer);
                            return String.format(
                                    Locale.ROOT,
                                    "%.3f",
                                    100 + 100 * (program.trueObjective(found) - theirs) / Math.abs(theirs));
                        }))
                        .orElse("none");
        var ratio = new Ratio(highs.seconds() / warm, highs.seconds() / cold);
        bench.print(
                "%-12s %-10s %5d %8.1f %8.1f %7.3f %9.0f %8.1f %8.1f %10s %9.0f %10s",
                task.site().id(),
                task.forecast().day(),
                task.forecast().slots().count(),
                1000 * warm,
                1000 * cold,
                100 * ours.gap(),
                1000 * highs.seconds(),
                ratio.warm(),
                ratio.cold(),
                share.apply(Optional.of(ours.solution())),
                1000 * glpkSeconds,
                share.apply(glpk));
        return ratio;
    }

    private static double time(Supplier<PricingTask> tasks, Basis basis) {
        return Workbench.median(IntStream.range(0, REPEATS).mapToDouble(i -> {
            long started = System.nanoTime();
            return Pricer.price(tasks.get(), basis)
                    .map(quote -> Workbench.secondsSince(started))
                    .orElseThrow();
        }));
    }

    private static Ratio mean(List<Ratio> ratios) {
        ToDoubleFunction<ToDoubleFunction<Ratio>> geometric = part -> Math.exp(
                ratios.stream().mapToDouble(part).map(Math::log).average().orElseThrow());
        return new Ratio(geometric.applyAsDouble(Ratio::warm), geometric.applyAsDouble(Ratio::cold));
    }
}
