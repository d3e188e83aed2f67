package io.deadband.cli;

import picocli.AutoComplete;
import picocli.CommandLine.Command;

@Command(
        name = "completion",
        description = "Prints a completion script for bash and zsh.",
        footer = {"%nExample:", "  source <(deadband completion)"})
final class CompletionCommand extends Subcommand {

    @Override
    public Integer call() {
        out().println(AutoComplete.bash(spec.root().name(), spec.root().commandLine()));
        return Deadband.DONE;
    }
}
