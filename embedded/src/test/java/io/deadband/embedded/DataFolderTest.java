package io.deadband.embedded;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DataFolderTest {
    @TempDir
    Path folder;

    @Test
    void aSecretIsMadeOnceForItsOwnerAlone() throws IOException {
        String secret;
        try (DataFolder data = DataFolder.claim(folder, "run").orElseThrow()) {
            secret = data.secret("token");

            assertThat(secret).matches("[0-9a-f]{40}").isNotEqualTo(data.secret("other"));
            assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(data.secretFile("token"))))
                    .isEqualTo("rw-------");
        }
        try (DataFolder data = DataFolder.claim(folder, "up").orElseThrow()) {
            assertThat(data.secret("token")).isEqualTo(secret);
            assertThat(DataFolder.holder(folder))
                    .isEqualTo("up, process " + ProcessHandle.current().pid());
        }
    }

    @Test
    void theNextCommandEndsAServerThatWasLeftBehind() throws IOException {
        Server left;
        try (DataFolder data = DataFolder.claim(folder, "up").orElseThrow()) {
            left = new Server(data, "sleeper", new Shell("exec sleep 600"));
            left.start();
        }
        try (left) {
            DataFolder.claim(folder, "run").orElseThrow().close();

            assertThat(Polling.until(Duration.ofMinutes(1), () -> !left.isAlive()))
                    .isTrue();
        }
    }
}
