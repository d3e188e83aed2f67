package io.deadband.bench;

import io.deadband.embedded.Installation;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;

/**
 * What a benchmark works with.
 *
 * @param cases the cases named on the command line, or the shipped ones
 * @param scratch an empty folder of its own, deleted afterwards
 */
record Workbench(List<Path> cases, Path scratch, PrintWriter out, Consumer<String> progress) {

    /** Prints a line of a table, formatted alike in every locale. */
    void print(String format, Object... values) {
        out.println(String.format(Locale.ROOT, format, values));
        out.flush();
    }

    /** Those of the cases whose units switch, or else the shipped works. */
    List<Subject> switchingPlants() {
        List<Subject> given = cases.stream()
                .map(Subject::read)
                .filter(subject -> subject.site().switchesUnits())
                .toList();
        return given.isEmpty()
                ? List.of(Subject.read(Installation.current().shippedCase().resolveSibling("works")))
                : given;
    }

    static double secondsSince(long nanoTime) {
        return (System.nanoTime() - nanoTime) / 1e9;
    }

    static double median(DoubleStream values) {
        double[] sorted = values.sorted().toArray();
        return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }
}
