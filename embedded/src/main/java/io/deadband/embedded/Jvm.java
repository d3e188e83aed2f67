package io.deadband.embedded;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Starts Java processes as suits a small machine that runs four of them. */
final class Jvm {
    static final int HEAP_MB = 512;

    private Jvm() {}

    static ProcessBuilder command(int heapMb, String... arguments) {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx" + heapMb + "m",
                "-Xms128m",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                // Most of their code runs a few times a day, and would stay interpreted for months of days.
                "-XX:CompileThresholdScaling=0.15",
                "-XX:+ExitOnOutOfMemoryError",
                "-XX:-UsePerfData",
                "-Djava.net.preferIPv4Stack=true",
                "-Djava.library.path=" + System.getProperty("java.library.path")));

        command.addAll(List.of(arguments));
        var builder = new ProcessBuilder(command);
        // Settings meant for a deployed market must not lead an embedded one to it.
        builder.environment().keySet().removeIf(name -> name.matches("(KAFKA|QUARKUS|DEADBAND)_.*"));
        return builder;
    }
}
