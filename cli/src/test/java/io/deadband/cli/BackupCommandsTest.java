package io.deadband.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.deadband.embedded.DataFolder;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The commands on a folder that only looks like a market's. {@code OneMachineTest} restores a real one. */
class BackupCommandsTest {
    private static final String JOURNAL = "kafka/log/deadband.journal-0/0.log";

    @TempDir
    Path folder;

    private Path data;
    private Path backups;
    private Path file;
    private Path restored;
    private String said;

    @BeforeEach
    void fillAFolder() throws IOException {
        data = folder.resolve("data");
        backups = Files.createDirectory(folder.resolve("backups"));
        file = backups.resolve("market.tar.gz");
        restored = folder.resolve("restored");
        for (String name :
                List.of(JOURNAL, "secrets/operator-token", "work/clock.json", "postgres/PG_VERSION", "run/kafka.pid")) {
            DataFolder.writePrivately(data.resolve(name), name.getBytes(UTF_8));
        }
    }

    private int run(Object... words) {
        var err = new StringWriter();
        int status = Deadband.commandLine()
                .setOut(new PrintWriter(new StringWriter()))
                .setErr(new PrintWriter(err, true))
                .execute(Arrays.stream(words).map(Object::toString).toArray(String[]::new));
        said = err.toString();
        return status;
    }

    private int backUp() {
        return run("backup", "--data", data, "--to", file);
    }

    private int restore() {
        return run("restore", "--data", restored, "--from", file);
    }

    @Test
    void restoresTheTopicsTheSecretsAndTheClockForTheOwnersEyes() throws IOException {
        Files.createDirectory(restored);

        assertThat(backUp()).isZero();
        assertThat(restore()).isZero();

        assertThat(List.of(JOURNAL, "secrets/operator-token", "work/clock.json"))
                .allSatisfy(name -> assertThat(restored.resolve(name)).hasContent(name));
        assertThat(List.of("postgres", "run/kafka.pid"))
                .allSatisfy(name -> assertThat(restored.resolve(name)).doesNotExist());
        assertThat(DataFolder.isUsed(restored)).isTrue();
        for (Path secret : List.of(file, restored, restored.resolve("secrets/operator-token"))) {
            assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(secret)))
                    .endsWith("------");
        }
    }

    @Test
    void aFailedBackupReplacesAndDeletesNothing() throws IOException {
        assertThat(backUp()).isZero();
        byte[] good = Files.readAllBytes(file);
        Path old = Files.copy(file, backups.resolve("deadband-20200101T000000Z.tar.gz"));
        Files.createSymbolicLink(data.resolve("kafka/log/loop"), data.resolve("kafka/log"));

        assertThat(backUp()).isOne();
        assertThat(run("backup", "--data", data, "--to", backups, "--keep", 1)).isOne();

        assertThat(file).hasBinaryContent(good);
        assertThat(backups.toFile().listFiles()).containsExactlyInAnyOrder(file.toFile(), old.toFile());
    }

    @Test
    void keepsTheNewestBackupsAndAllOtherFiles() throws IOException {
        for (String name : List.of(
                "deadband-20200101T000000Z.tar.gz",
                "deadband-20200102T000000Z.tar.gz",
                "deadband-0.3.0.tar.gz",
                ".deadband-backup-draft-busy")) {
            Files.createFile(backups.resolve(name));
        }
        Files.setLastModifiedTime(
                Files.createFile(backups.resolve(".deadband-backup-draft-killed")), FileTime.from(Instant.EPOCH));

        assertThat(run("backup", "--data", data, "--to", backups, "--keep", 2)).isZero();

        assertThat(backups.toFile().list())
                .hasSize(4)
                .contains("deadband-20200102T000000Z.tar.gz", "deadband-0.3.0.tar.gz", ".deadband-backup-draft-busy")
                .doesNotContain("deadband-20200101T000000Z.tar.gz", ".deadband-backup-draft-killed");
    }

    @Test
    void keepsTheNewBackupThoughTheClockWasSetBack() throws IOException {
        Path ahead = Files.createFile(backups.resolve("deadband-29990101T000000Z.tar.gz"));

        assertThat(run("backup", "--data", data, "--to", backups, "--keep", 1)).isZero();

        assertThat(backups.toFile().listFiles()).singleElement().isNotEqualTo(ahead.toFile());
    }

    @ParameterizedTest
    @CsvSource({
        "backups, new.tar.gz,          , holds no market",
        "data,    nightly,             , neither a folder",
        "data,    none/new.tar.gz,     , no such folder",
        "data,    data/new.tar.gz,     , inside the data folder",
        "data,    mine.tar.gz,         , is not a backup",
        "data,    backups,            0, at least 1",
        "data,    new.tar.gz,         3, --keep needs"
    })
    void aBadBackupExitsWithTwo(String from, String to, Integer keep, String why) throws IOException {
        Path mine = Files.writeString(folder.resolve("mine.tar.gz"), "mine");
        List<Object> words =
                new ArrayList<>(List.of("backup", "--data", folder.resolve(from), "--to", folder.resolve(to)));
        if (keep != null) {
            words.add("--keep=" + keep);
        }

        assertThat(run(words.toArray())).isEqualTo(2);
        assertThat(said).contains(why).hasLineCount(1);
        assertThat(mine).hasContent("mine");
    }

    @Test
    void aRestoreLeavesAFolderInUseOrWithDataAlone() throws IOException {
        assertThat(backUp()).isZero();
        try (DataFolder inUse = DataFolder.claim(restored, "up").orElseThrow()) {
            assertThat(restore()).isEqualTo(2);
            assertThat(inUse.root().resolve("kafka")).doesNotExist();
        }

        assertThat(run("restore", "--data", data, "--from", file)).isEqualTo(2);
        assertThat(said).contains("is not empty");
        assertThat(data.resolve("postgres/PG_VERSION")).exists();
    }

    @Test
    void aMissingForeignOrDamagedFileRestoresNothing() throws IOException {
        assertRefused("no such file");
        assertThat(backUp()).isZero();
        byte[] good = Files.readAllBytes(file);

        Files.writeString(file, "time,electricity_kw");
        assertRefused("is not a file that");
        Files.write(file, Arrays.copyOf(good, good.length - 20));
        assertRefused("damaged or cut short");
        good[good.length - 6] ^= 1;
        Files.write(file, good);
        assertRefused("damaged or cut short");
    }

    private void assertRefused(String why) {
        assertThat(restore()).isEqualTo(2);
        assertThat(said).contains(why);
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("data", "backups");
    }
}
