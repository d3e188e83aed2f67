package io.deadband.embedded;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SupervisorTest {
    @TempDir
    Path folder;

    @Test
    void aServerThatDiesIsStartedAgainAndStoppedAtTheEnd() throws IOException {
        List<String> said = new CopyOnWriteArrayList<>();
        try (DataFolder data = DataFolder.claim(folder, "up").orElseThrow()) {
            var server = new Server(data, "sleeper", new Shell("exec sleep 600"));
            try (var supervisor = new Supervisor(said::add)) {
                supervisor.start(server).kill();
                supervisor.keepAlive();

                assertThat(Polling.until(Duration.ofMinutes(1), server::isAlive))
                        .isTrue();
                assertThat(said).containsExactly("sleeper has stopped; starting it again");
            }
            assertThat(server.isAlive()).isFalse();
            assertThat(folder.resolve("run")).isEmptyDirectory();
        }
    }

    @Test
    void aServerThatCannotStartPointsToItsLog() throws IOException {
        try (DataFolder data = DataFolder.claim(folder, "up").orElseThrow();
                var server = new Server(data, "broken", new Shell("echo no room >&2; exit 1"))) {
            server.start();

            assertThatThrownBy(server::awaitReady).hasMessage("broken did not start; see " + server.log());
            assertThat(server.log()).hasContent("no room");
        }
    }

    @Test
    void aServiceStaysOnLoopbackAndTakesAPathAsItIs() throws IOException {
        Map<String, String> environment = new Service(Files.createFile(folder.resolve("service.jar")), folder)
                .with("QUARKUS_HTTP_HOST", "0.0.0.0")
                .with("DEADBAND_SITES", Path.of("/a/${HOME}"))
                .command()
                .environment();

        assertThat(environment)
                .containsEntry("QUARKUS_HTTP_HOST", "127.0.0.1")
                .containsEntry("DEADBAND_SITES", "/a/\\${HOME}");
    }
}
