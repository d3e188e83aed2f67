package io.deadband.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.deadband.embedded.Installation;
import io.deadband.files.InputException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.Callable;
import org.apache.commons.io.file.PathUtils;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The {@code deadband bench} command. */
@Command(name = "deadband bench", description = "Measures speed and memory. Keep the machine otherwise idle.")
public final class Bench implements Callable<Integer> {
    private static final int BAD_INPUT = 2;
    private static final List<Benchmark> ALL = List.of(
            new PricingSpeed(),
            new CommitmentWeek(),
            new ManyUnits(),
            new QuarterHours(),
            new Replanning(),
            new ManyAggregators(),
            new WholeYear(),
            new KafkaCosts(),
            new StartUp(),
            new LargeSite(),
            new MeteredCrowd(),
            new HistoryQuery());

    @Parameters(paramLabel = "CASE", description = "Case folders (default: the shipped park and park-15min).")
    List<Path> cases = new ArrayList<>();

    @Option(
            names = "--only",
            split = ",",
            paramLabel = "NAME",
            completionCandidates = Names.class,
            description = "Some of: ${COMPLETION-CANDIDATES}.")
    List<String> only = new ArrayList<>();

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    static final class Names implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return ALL.stream().map(Benchmark::name).iterator();
        }
    }

    public static void main(String[] arguments) {
        System.exit(new CommandLine(new Bench()).execute(arguments));
    }

    @Override
    public Integer call() throws Exception {
        List<String> known = ALL.stream().map(Benchmark::name).toList();
        if (!known.containsAll(only)) {
            System.err.println("--only takes some of " + known + ", not " + only);
            return BAD_INPUT;
        }
        Path shipped = Installation.current().shippedCase();
        List<Path> chosen = cases.isEmpty() ? List.of(shipped, shipped.resolveSibling("park-15min")) : cases;
        try {
            chosen.forEach(Subject::read);
            for (Benchmark benchmark : ALL) {
                if (only.isEmpty() || only.contains(benchmark.name())) {
                    run(benchmark, chosen);
                }
            }
            return 0;
        } catch (InputException e) {
            e.problems().forEach(System.err::println);
            return BAD_INPUT;
        }
    }

    private static void run(Benchmark benchmark, List<Path> cases) throws Exception {
        var bench = new Workbench(
                cases,
                Files.createTempDirectory("deadband-bench"),
                new PrintWriter(System.out, true, UTF_8),
                System.err::println);
        try {
            bench.print("%n== %s", benchmark.name());
            benchmark.run(bench);
        } finally {
            PathUtils.deleteDirectory(bench.scratch());
        }
    }
}
