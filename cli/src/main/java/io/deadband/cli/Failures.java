package io.deadband.cli;

import static java.util.Objects.requireNonNull;

import io.deadband.embedded.StackException;
import io.deadband.embedded.internal.backup.BackupException;
import io.deadband.files.InputException;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.util.concurrent.CancellationException;
import picocli.CommandLine;

/** Turns what went wrong into words and an exit status. Only a fault of the product's own gets a stack trace. */
final class Failures {
    private Failures() {}

    static int usage(CommandLine.ParameterException mistake, String[] arguments) {
        CommandLine command = mistake.getCommandLine();
        command.getErr().println("deadband: " + mistake.getMessage());
        CommandLine.UnmatchedArgumentException.printSuggestions(mistake, command.getErr());
        command.getErr().println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
        return Deadband.BAD_INPUT;
    }

    static int report(Throwable failure, PrintWriter err) {
        if (failure instanceof InputException input) {
            input.problems().forEach(err::println);
            return Deadband.BAD_INPUT;
        }
        if (failure instanceof BackupException) {
            err.println(failure.getMessage());
            return Deadband.BAD_INPUT;
        }
        if (failure instanceof UncheckedIOException unchecked) {
            return report(requireNonNull(unchecked.getCause()), err);
        }
        if (failure instanceof AccessDeniedException || failure instanceof FileAlreadyExistsException) {
            err.println(((FileSystemException) failure).getFile()
                    + (failure instanceof AccessDeniedException ? ": permission denied" : ": is a file, not a folder"));
            return Deadband.BAD_INPUT;
        }
        if (failure instanceof CancellationException) {
            err.println("Stopping...");
        } else if (failure instanceof StackException || failure instanceof IOException) {
            err.println("deadband: " + failure.getMessage());
        } else {
            failure.printStackTrace(err);
        }
        return Deadband.OTHER_FAILURE;
    }
}
