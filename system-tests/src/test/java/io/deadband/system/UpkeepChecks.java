package io.deadband.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.deadband.embedded.Postgres;
import io.deadband.embedded.Server;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Backup, restore and retention, with the commands of docs/sql.md. */
abstract class UpkeepChecks {
    private static final String COPY = "restored";
    private static final String RESTORE = "gunzip <history.sql.gz | psql -Xq \"$1\"";

    private final Rig rig;
    private final Path folder;

    UpkeepChecks(Past past, Path folder) {

        this.rig = past.rig;
        this.folder = folder;
    }

    @Test
    void aBackupOfTheRunningDatabaseRestoresEveryRowOrNone() throws Exception {
        String to = rig.postgres.uri(Postgres.User.HISTORY, COPY);
        backUp();
        createEmptyHistory(COPY);
        List<String> empty = digests(COPY);

        assertThat(shell("gunzip <history.sql.gz | head -n -1 | psql -Xq \"$1\"", to))
                .isNotZero();
        assertThat(digests(COPY)).as("after a backup that is cut short").isEqualTo(empty);

        assertThat(shell(RESTORE, to)).isZero();
        assertThat(digests(COPY)).isNotEqualTo(empty).isEqualTo(digests(Postgres.DATABASE));

        assertThat(shell(RESTORE, to)).as("a restore over stored rows").isNotZero();
        assertThat(digests(COPY)).isEqualTo(digests(Postgres.DATABASE));
    }

    @Test
    void retentionDropsOldDaysWholeAndNoOthers() throws Exception {
        String statements = ViewChecks.documentedQueries().get("Retention");
        String recent =
                "select day, count(*) from threshold_history_all where day >= '2026-04-02' group by day order by day";
        List<String> before = rig.sql(recent);

        backUp();
        createEmptyHistory("trimmed");
        assertThat(shell(RESTORE, rig.postgres.uri(Postgres.User.HISTORY, "trimmed")))
                .isZero();

        rig.execute("trimmed", statements);

        assertThat(rig.sql("trimmed", "select min(day) from clearing")).containsExactly("2026-04-02");
        assertThat(rig.sql("trimmed", "select from threshold where clearing_id not in (select id from clearing)"))
                .isEmpty();
        assertThat(rig.sql("trimmed", recent)).isNotEmpty().isEqualTo(before);
    }

    private void backUp() throws IOException, InterruptedException {
        assertThat(shell(
                        "psql -X -f \"$1\" \"$2\" | gzip >history.sql.gz",
                        Cli.HOME.resolve("scripts/backup.sql"),
                        rig.postgres.uri(Postgres.User.ANALYST, Postgres.DATABASE)))
                .isZero();
    }

    private void createEmptyHistory(String name) throws IOException {
        rig.postgres.provision(name);
        Server migration = rig.start(
                "migration",
                rig.services
                        .history("migration", rig.broker.address())
                        .with("QUARKUS_DATASOURCE_JDBC_URL", rig.postgres.jdbcUrl(name))
                        .with("DEADBAND_MIGRATE_ONLY", "true"));
        await().atMost(Past.PATIENCE).until(() -> !migration.isAlive());
    }

    /** A digest of the rows of each table. */
    private List<String> digests(String database) throws SQLException {
        List<String> digests = new ArrayList<>();
        for (String table : rig.sql("select tablename from pg_tables where schemaname = 'market' order by 1")) {
            digests.addAll(rig.sql(
                    database,
                    "select '%s', md5(string_agg(t::text, '' order by t::text)) from %1$s t".formatted(table)));
        }
        return digests;
    }

    private int shell(String script, Object... arguments) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of("bash", "-o", "pipefail", "-c", script, "bash"));
        for (Object argument : arguments) {
            command.add(argument.toString());
        }
        var builder = new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true);
        builder.environment()
                .merge("PATH", Cli.HOME.resolve(".tools/bin").toString(), (path, tools) -> path + ":" + tools);
        Process process = builder.start();
        System.err.print(new String(process.getInputStream().readAllBytes(), UTF_8));
        return process.waitFor();
    }
}
