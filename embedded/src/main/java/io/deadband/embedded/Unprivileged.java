package io.deadband.embedded;

import com.sun.security.auth.module.UnixSystem;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** PostgreSQL refuses to run as root. This finds a way to be someone else, for those who are. */
record Unprivileged(List<String> prefix, boolean asNobody) {
    private static final String NOBODY = "65534";

    static Unprivileged find() {
        if (new UnixSystem().getUid() != 0) {
            return new Unprivileged(List.of(), false);
        }
        // In a user namespace of its own, root has another id and keeps its files.
        if (succeeds(List.of("unshare", "--user", "true"))) {
            return new Unprivileged(List.of("unshare", "--user"), false);
        }
        // Containers often forbid that. The capability lets "nobody" reach a data folder under root's home.
        return new Unprivileged(
                List.of(
                        "setpriv",
                        "--reuid=" + NOBODY,
                        "--regid=" + NOBODY,
                        "--clear-groups",
                        "--inh-caps=+dac_override",
                        "--ambient-caps=+dac_override"),
                true);
    }

    ProcessBuilder command(Path program, String... arguments) {
        List<String> command = new ArrayList<>(prefix);
        command.add(program.toString());
        command.addAll(List.of(arguments));
        var builder = new ProcessBuilder(command).directory(new File("/"));
        builder.environment().keySet().removeIf(name -> name.startsWith("PG"));
        builder.environment().put("LC_ALL", "C");
        return builder;
    }

    /** Makes a folder belong to whoever the commands run as. */
    void handOver(Path folder) {
        if (!prefix.isEmpty()
                && !succeeds(List.of("chown", "-R", asNobody ? NOBODY + ":" + NOBODY : "0:0", folder.toString()))) {
            throw new StackException("cannot change the owner of " + folder);
        }
    }

    private static boolean succeeds(List<String> command) {
        try {
            return new ProcessBuilder(command)
                            .redirectErrorStream(true)
                            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                            .start()
                            .onExit()
                            .join()
                            .exitValue()
                    == 0;
        } catch (IOException e) {
            return false;
        }
    }
}
