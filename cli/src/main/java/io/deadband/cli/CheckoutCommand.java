package io.deadband.cli;

import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Stands for a command that a checkout's launcher runs itself, in the help, in completion and in a release. */
@Command
final class CheckoutCommand extends Subcommand {

    @Parameters(paramLabel = "ARGUMENT", hidden = true)
    List<String> arguments = List.of();

    static void addAllTo(CommandLine deadband) {
        add(
                deadband,
                "test",
                "runs the linters and tests. --quick [CLASS] runs the quick ones or one class, --long the longest system tests, which are otherwise left out, and --login tries the login on Keycloak. Further arguments go to Maven.");
        add(deadband, "bench", "runs the benchmarks.");
        add(
                deadband,
                "soak",
                "strikes a running market with faults. Takes [SEED [FAULTS [CASE]]], or --life [SEED [DAYS]] for years of a site that runs by itself.");
        add(deadband, "dist", "makes the release archive, in target/.");
    }

    private static void add(CommandLine deadband, String name, String description) {
        var command = new CommandLine(new CheckoutCommand()).setUnmatchedOptionsArePositionalParams(true);
        command.getCommandSpec()
                .usageMessage()
                .description("In a checkout: " + description)
                .footer("%nExample:", "  ./deadband " + name);
        deadband.addSubcommand(name, command);
    }

    @Override
    public Integer call() {
        say("deadband: " + spec.name() + " needs the sources; run ./deadband " + spec.name() + " in a checkout");
        return Deadband.BAD_INPUT;
    }
}
