package io.deadband.system;

import static org.assertj.core.api.Assertions.assertThat;

import io.deadband.embedded.DataFolder;
import io.deadband.embedded.Ports;
import io.deadband.embedded.Postgres;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.stream.Stream;

/** The files of {@code dist/machine}, with their paths under a folder and their ports free ones on loopback. */
record Machine(Path root, int historyPort, int httpPort, int httpsPort) {
    static Machine under(Path root) throws IOException {
        Files.createDirectories(root.resolve("var/backups/deadband"));
        Files.createDirectories(root.resolve("etc/deadband/tls"));
        Tool.copy(Cli.shipped("live"), root.resolve("etc/deadband/site"));
        return new Machine(root, Ports.free(), Ports.free(), Ports.free());
    }

    Path data() {
        return root.resolve("var/lib/deadband/data");
    }

    String url() {
        return "https://127.0.0.1:" + httpsPort;
    }

    /** Writes a shipped file into the folder. */
    Path install(String name) throws IOException {
        return Files.writeString(
                root.resolve(name),
                Files.readString(Cli.HOME.resolve("dist/machine").resolve(name))
                        .replace("8081", Integer.toString(historyPort))
                        .replace("listen 80;", "listen 127.0.0.1:" + httpPort + ";")
                        .replace("listen 443 ", "listen 127.0.0.1:" + httpsPort + " ")
                        .replace("https://deadband.example.org", url())
                        .replace("deadband.example.org", "127.0.0.1")
                        .replaceAll(
                                "/(etc|var/lib|var/backups)/deadband", Matcher.quoteReplacement(root.toString()) + "$0")
                        .replace("/opt/deadband", Cli.HOME.toString()));
    }

    String setting(String unit, String key) throws IOException {
        return Files.readAllLines(install(unit)).stream()
                .filter(line -> line.startsWith(key + "="))
                .map(line -> line.substring(key.length() + 1))
                .findFirst()
                .orElseThrow();
    }

    /** Starts the packaged command with the arguments of a unit's {@code ExecStart}, and some more. */
    Cli.Running start(String unit, Object... more) throws IOException {
        String line = setting(unit, "ExecStart");
        String launcher = Cli.HOME.resolve("deadband") + " ";
        assertThat(line).startsWith(launcher);
        return Cli.start(
                root,
                Stream.concat(Arrays.stream(line.substring(launcher.length()).split(" ")), Arrays.stream(more))
                        .toArray());
    }

    String secret(String name) throws IOException {
        return Files.readString(data().resolve("secrets").resolve(name));
    }

    /** The rows of a query, each as text. */
    List<String> rows(String query) throws IOException, SQLException {
        try (Connection database = Postgres.connect(
                        URI.create(DataFolder.endpoints(data()).orElseThrow().postgres()));
                var sql = database.createStatement();
                ResultSet found = sql.executeQuery("select q::text from (" + query + ") q order by 1")) {
            List<String> rows = new ArrayList<>();
            while (found.next()) {
                rows.add(found.getString(1));
            }
            return rows;
        }
    }
}
