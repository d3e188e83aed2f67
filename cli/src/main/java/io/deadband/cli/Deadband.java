package io.deadband.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The {@code deadband} command. */
@Command(
        name = "deadband",
        description = "A day-ahead market for electricity, heat and cooling.",
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT,
        versionProvider = Deadband.Version.class,
        sortOptions = false,
        usageHelpAutoWidth = true,
        subcommands = {
            RunCommand.class,
            UpCommand.class,
            SolveCommand.class,
            BacktestCommand.class,
            ForecastCommand.class,
            LearnCommand.class,
            StudyCommand.class,
            SqlCommand.class,
            BackupCommand.class,
            RestoreCommand.class,
            CheckCommand.class,
            InitCommand.class,
            TariffCommand.class,
            CompletionCommand.class
        },
        footer = {
            "%nExamples:",
            "  deadband run                clear three days of the simulated park",
            "  deadband init my-site       write a case of your own",
            "  deadband solve my-site      clear it, with no broker or database",
            "  deadband solve --help       see a command's options"
        },
        exitCodeListHeading = "%nExit status:%n",
        exitCodeList = {
            "0:done",
            "2:bad input",
            "3:a day could not be cleared (the other days still are)",
            "1:anything else"
        })
public final class Deadband {
    static final int DONE = 0;
    static final int OTHER_FAILURE = 1;
    static final int BAD_INPUT = 2;
    static final int DAY_FAILED = 3;

    @Option(
            names = "--data",
            paramLabel = "DIR",
            scope = ScopeType.INHERIT,
            description = "Embedded state, kept between runs (default: ${DEFAULT-VALUE}).")
    Path data = Path.of("deadband-data");

    @Option(
            names = "--out",
            paramLabel = "DIR",
            scope = ScopeType.INHERIT,
            description = "Where results are written (default: ${DEFAULT-VALUE}).")
    Path out = Path.of("deadband-out");

    /** The version in the jar's manifest. */
    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {
                "deadband " + Objects.toString(Deadband.class.getPackage().getImplementationVersion(), "(unpackaged)")
            };
        }
    }

    public static void main(String[] arguments) {
        System.exit(commandLine()
                .setOut(new PrintWriter(System.out, true, UTF_8))
                .setErr(new PrintWriter(System.err, true, UTF_8))
                .execute(arguments));
    }

    /** The command, for a caller to give its own streams to. */
    public static CommandLine commandLine() {
        var deadband = new CommandLine(new Deadband());
        CheckoutCommand.addAllTo(deadband);
        return deadband.setExpandAtFiles(false)
                .setParameterExceptionHandler(Failures::usage)
                .setExecutionExceptionHandler((failure, command, parsed) -> Failures.report(failure, command.getErr()));
    }
}
