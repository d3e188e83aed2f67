package io.deadband.cli;

import io.deadband.embedded.Installation;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** What every command has: the folders, standard output for its result, and standard error for all else. */
abstract class Subcommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    final Path dataFolder() {
        return root().data;
    }

    final Path outFolder() {
        return root().out;
    }

    final PrintWriter out() {
        return spec.commandLine().getOut();
    }

    final void say(String progress) {
        spec.commandLine().getErr().println(progress);
    }

    private Deadband root() {
        return (Deadband) spec.root().userObject();
    }

    /** The case that was named, or else the shipped park. */
    static Path orShipped(@Nullable Path path) {
        return path != null ? path : Installation.current().shippedCase();
    }
}
