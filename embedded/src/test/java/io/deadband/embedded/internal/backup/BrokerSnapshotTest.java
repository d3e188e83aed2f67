package io.deadband.embedded.internal.backup;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.deadband.embedded.DataFolder;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BrokerSnapshotTest {
    @TempDir
    Path folder;

    @Test
    void keepsWhatIsLaterAppendedToReplacedOrDeleted() throws IOException {
        for (String name :
                List.of("appended", "replaced", "deleted", "0.index", "0.timeindex.swap", ".kafka_cleanshutdown")) {
            Files.writeString(folder.resolve(name), "old");
        }

        try (var snapshot = BrokerSnapshot.of(folder)) {
            Files.writeString(folder.resolve("appended"), "new", StandardOpenOption.APPEND);
            DataFolder.writePrivately(folder.resolve("replaced"), "new".getBytes(UTF_8));
            Files.delete(folder.resolve("deleted"));

            assertThat(contents(snapshot)).isEqualTo(Map.of("appended", "old", "deleted", "old", "replaced", "old"));
        }
    }

    @Test
    void failsOnAFileThatIsCutShort() throws IOException {
        Path log = Files.writeString(folder.resolve("0.log"), "a torn batch");

        try (var snapshot = BrokerSnapshot.of(folder)) {
            Files.writeString(log, "a");

            assertThatThrownBy(() -> contents(snapshot)).hasMessageContaining("cut short");
        }
    }

    /** The writer takes the logs in turn, so at any instant none is ahead of an earlier one, nor two behind the first. */
    @Test
    void showsAllFilesAtOneInstant() throws Exception {
        List<Path> logs = new ArrayList<>();
        for (int partition = 10; partition < 40; partition++) {
            logs.add(Files.createFile(folder.resolve(partition + ".log")));
        }
        var done = new AtomicBoolean();
        var writer = new FutureTask<>(() -> {
            while (!done.get()) {
                for (Path log : logs) {
                    Files.writeString(log, "x", StandardOpenOption.APPEND);
                }
                LockSupport.parkNanos(1_000_000);
            }
            return logs;
        });
        new Thread(writer).start();
        try {
            for (long rounds = 0; rounds < 200 && !writer.isDone(); ) {
                try (var snapshot = BrokerSnapshot.of(folder)) {
                    List<Long> lengths = snapshot.parts().stream()
                            .map(BrokerSnapshot.Part::bytes)
                            .toList();
                    rounds = lengths.get(0);
                    assertThat(lengths).hasSameSizeAs(logs).isSortedAccordingTo(Comparator.reverseOrder());
                    assertThat(lengths.get(logs.size() - 1)).isGreaterThanOrEqualTo(rounds - 1);
                }
            }
        } finally {
            done.set(true);
            writer.get();
        }
    }

    private static Map<String, String> contents(BrokerSnapshot snapshot) throws IOException {
        Map<String, String> contents = new HashMap<>();
        for (BrokerSnapshot.Part part : snapshot.parts()) {
            var out = new ByteArrayOutputStream();
            snapshot.copy(part, out);
            contents.put(part.path().getFileName().toString(), out.toString(UTF_8));
        }
        return contents;
    }
}
