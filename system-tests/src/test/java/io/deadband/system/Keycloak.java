package io.deadband.system;

import io.deadband.embedded.Server;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;

/** A real Keycloak with the realm of {@code realm.json}. {@code ./deadband test --login} fetches it. */
final class Keycloak implements Server.Kind {
    private final Path home;
    private final int port;

    Keycloak(Path folder, String siteUrl) throws IOException {
        home = Files.createDirectory(folder.resolve("keycloak"));
        Tool.output(
                "tar", "-xzf", Cli.HOME.resolve(".tools/keycloak/keycloak.tar.gz"), "--strip-components=1", "-C", home);
        Files.writeString(
                Files.createDirectories(home.resolve("data/import")).resolve("site-realm.json"),
                Files.readString(Cli.HOME.resolve("system-tests/src/test/resources/realm.json"))
                        .replace("https://deadband.example.org", siteUrl));
        try (var free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
    }

    String realmUrl() {
        return "http://127.0.0.1:" + port + "/realms/site";
    }

    @Override
    public ProcessBuilder command() {
        ProcessBuilder command = Tool.command(
                home.resolve("bin/kc.sh"),
                "start-dev",
                "--import-realm",
                "--http-host=127.0.0.1",
                "--http-port=" + port);
        command.environment().put("JAVA_HOME", System.getProperty("java.home"));
        command.environment().put("JAVA_OPTS_APPEND", "-XX:TieredStopAtLevel=1");
        return command;
    }

    @Override
    public boolean isReady() {
        try {
            return Web.get(realmUrl(), null).statusCode() == 200;
        } catch (IOException | InterruptedException e) {
            return false;
        }
    }
}
