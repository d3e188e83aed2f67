package io.deadband.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.deadband.embedded.Postgres;
import io.deadband.embedded.Server;
import io.deadband.events.Topics;
import java.io.IOException;
import java.nio.file.Files;
import java.sql.Connection;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;

/** What can go wrong with a rig's servers, short of a kill. Each fault lasts while some action runs, and is then mended. */
record Faults(Rig rig) {
    /** It lets no entry pass, but does let Kafka write the 78 bytes that end a transaction. */
    static final int LOWEST_LIMIT_BYTES = 100;

    @FunctionalInterface
    interface Action {
        void run() throws Exception;
    }

    private static void during(Action strike, Action meanwhile, Action mend) throws Exception {
        try {
            strike.run();
            meanwhile.run();
        } finally {
            mend.run();
        }
    }

    /** The journal refuses any larger batch of records. */
    void withJournalLimit(int bytes, Action meanwhile) throws Exception {
        during(() -> limitJournal(bytes), meanwhile, () -> limitJournal(Topics.JOURNAL_MAX_BYTES));
    }

    private void limitJournal(int bytes) throws Exception {
        var journal = new ConfigResource(ConfigResource.Type.TOPIC, Topics.JOURNAL);
        var limit = new ConfigEntry(TopicConfig.MAX_MESSAGE_BYTES_CONFIG, Integer.toString(bytes));
        try (Admin admin = Admin.create(rig.broker.clientSettings())) {
            admin.incrementalAlterConfigs(Map.of(journal, List.of(new AlterConfigOp(limit, AlterConfigOp.OpType.SET))))
                    .all()
                    .get();
            Patience.until(
                    () -> admin.describeConfigs(List.of(journal))
                            .all()
                            .get()
                            .get(journal)
                            .get(limit.name())
                            .value(),
                    limit.value()::equals);
        }
    }

    /** PostgreSQL answers queries, and refuses every write. */
    void withDatabaseRefusing(Action meanwhile) throws Exception {
        during(
                () -> rig.execute(
                        Postgres.DATABASE, "revoke insert, update, delete on all tables in schema market from history"),
                meanwhile,
                this::acceptDatabaseWrites);
    }

    void acceptDatabaseWrites() throws Exception {
        rig.execute(Postgres.DATABASE, "grant insert, update, delete on all tables in schema market to history");
    }

    /**
     * No write to a file succeeds, for these servers may have none larger than 0 bytes. Kafka and PostgreSQL stop at that,
     * and are started again afterwards as their supervisor would. A service must live through it.
     */
    void withFullDisk(List<Server> servers, Action meanwhile) throws Exception {
        during(
                () -> limitFiles(servers, "0"),
                () -> {
                    meanwhile.run();
                    if (servers.contains(rig.kafka)) {
                        // It writes a checkpoint every few seconds, even when idle.
                        Patience.until(rig.kafka::isAlive, alive -> !alive);
                    }
                },
                () -> {
                    limitFiles(servers, "unlimited");
                    if (!rig.kafka.isAlive()) {
                        rig.kafka.start();
                    }
                    if (servers.contains(rig.database)) {
                        Patience.untilAsserted(this::writeToTheDatabasesDisk);
                    }
                });
    }

    private void writeToTheDatabasesDisk() throws Exception {
        if (!rig.database.isAlive()) {
            rig.database.start();
        }
        try (Connection connection = rig.postgres.connect(Postgres.User.POSTGRES, Postgres.DATABASE);
                Statement sql = connection.createStatement()) {
            sql.execute("checkpoint");
        }
    }

    private void limitFiles(List<Server> servers, String bytes) throws IOException {
        forEachProcess(servers, process -> {
            List<String> command = new ArrayList<>();
            // Under root, PostgreSQL may run as nobody, and a container's root may not set another user's limits.
            if (process.info().user().filter("nobody"::equals).isPresent()
                    && System.getProperty("user.name").equals("root")) {
                command.addAll(List.of("setpriv", "--reuid=65534", "--regid=65534", "--clear-groups"));
            }
            command.addAll(List.of("prlimit", "--pid", Long.toString(process.pid()), "--fsize=" + bytes + ":"));
            return command;
        });
    }

    /** The servers stand still, as in a frozen virtual machine, and then go on from where they were. */
    void withPaused(List<Server> servers, Action meanwhile) throws Exception {
        during(() -> signal(servers, "STOP"), meanwhile, () -> signal(servers, "CONT"));
    }

    private void signal(List<Server> servers, String signal) throws IOException {
        forEachProcess(
                servers, process -> List.of("sh", "-c", "kill -s \"$0\" \"$1\"", signal, Long.toString(process.pid())));
    }

    /** Only children of this test are touched. A server comes before its own children, so that none is missed. */
    private void forEachProcess(List<Server> servers, Function<ProcessHandle, List<String>> command)
            throws IOException {
        for (Server server : servers) {
            long pid = Long.parseLong(Files.readAllLines(rig.data.folder("run").resolve(server.name() + ".pid"))
                    .get(0));
            for (ProcessHandle process : ProcessHandle.current()
                    .children()
                    .filter(child -> child.pid() == pid)
                    .toList()) {
                run(process, command);
                for (ProcessHandle child : process.descendants().toList()) {
                    run(child, command);
                }
            }
        }
    }

    private static void run(ProcessHandle target, Function<ProcessHandle, List<String>> command) throws IOException {
        Process tool = new ProcessBuilder(command.apply(target))
                .redirectErrorStream(true)
                .start();
        String output = new String(tool.getInputStream().readAllBytes(), UTF_8);
        assertThat(tool.onExit().join().exitValue() == 0 || !target.isAlive())
                .as(output)
                .isTrue();
    }
}
