package io.deadband.bench;

import io.deadband.clearing.Memory;
import io.deadband.clearing.Outcome;
import io.deadband.clearing.Round;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.stream.IntStream;

/** How time and memory grow from 100 to 1,000 aggregators, over the park's first days in one process. */
final class ManyAggregators implements Benchmark {
    private static final int DAYS = 5;

    private record Figures(int rounds, double pricingMs, double totalSeconds, double heldMb) {}

    @Override
    public String name() {
        return "aggregators";
    }

    @Override
    public void run(Workbench bench) throws IOException {
        Subject hundred = Subject.read(Crowd.write(bench.scratch(), 100));
        Subject thousand = Subject.read(Crowd.write(bench.scratch(), 1000));
        measure(hundred); // Lets the compiler settle, which would otherwise flatter the ratio.
        Figures few = measure(hundred);
        Figures many = measure(thousand);
        String row = "%-12s %7s %18.1f %9.2f %13.1f";
        bench.print("%-12s %7s %18s %9s %13s", "Aggregators", "Rounds", "Median pricing ms", "Total s", "Heap held MB");
        bench.print(row, 100, few.rounds(), few.pricingMs(), few.totalSeconds(), few.heldMb());
        bench.print(row, 1000, many.rounds(), many.pricingMs(), many.totalSeconds(), many.heldMb());
        bench.print(
                row,
                "Ratio",
                "",
                many.pricingMs() / few.pricingMs(),
                many.totalSeconds() / few.totalSeconds(),
                many.heldMb() / few.heldMb());
    }

    private static Figures measure(Subject subject) {
        double before = heapMb();
        var memory = new Memory();
        long started = System.nanoTime();
        List<Outcome.Cleared> days = subject.days().stream()
                .limit(DAYS)
                .map(day -> subject.clear(day, memory))
                .toList();
        double seconds = Workbench.secondsSince(started);
        // The days are still in use below, and hold all that the memory does.
        double held = heapMb() - before;

        List<Round> rounds = days.stream().flatMap(day -> day.rounds().stream()).toList();
        return new Figures(
                rounds.size(),
                1000
                        * Workbench.median(rounds.stream()
                                .mapToDouble(round -> round.quote().seconds())),
                seconds,
                held);
    }

    private static double heapMb() {
        // The serial collector leaves some garbage in place, except in every fourth full collection.
        IntStream.range(0, 4).forEach(i -> ManagementFactory.getMemoryMXBean().gc());
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() / 1e6;
    }
}
