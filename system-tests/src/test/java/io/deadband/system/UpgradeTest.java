package io.deadband.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.deadband.embedded.Postgres;
import io.deadband.embedded.Server;
import io.deadband.embedded.Service;
import io.deadband.events.Topics;
import io.deadband.revision.Method;
import java.nio.file.Path;
import java.util.List;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a service meets when a newer release has been at its journal or its database. */
@Tag("long")
class UpgradeTest {
    @Test
    void anEntryOfANewerReleaseStopsBothServicesAndARollbackStarts(@TempDir Path folder) throws Exception {
        Scene park =
                Scene.of("park", "park", folder.resolve("sites"), site -> site).firstDays(2);
        try (var rig = new Rig(folder.resolve("data"))) {
            rig.createTopics("la-1");
            Service history = rig.services.history("history", rig.broker.address());
            Service pricing = rig.services.pricing("pricing", rig.broker.address(), folder.resolve("sites"));
            List<Server> servers = List.of(rig.start("history", history), rig.start("pricing", pricing));
            rig.start(
                    "aggregators",
                    rig.services.aggregators(
                            "aggregators",
                            rig.broker.address(),
                            Cli.shipped("park").resolve("aggregators")));
            Background.finish(Background.clear(rig.client(history), List.of(park.inputs(0))));

            RecordMetadata newer =
                    rig.send(Topics.JOURNAL, "park", "{\"type\": \"from_the_future\", \"version\": 1}".getBytes(UTF_8));
            String place = newer.partition() + "@" + newer.offset();
            var waiting = Background.clear(rig.client(history), List.of(park.inputs(1)));

            for (Service service : List.of(history, pricing)) {
                Patience.untilAsserted(() -> assertThat(
                                Web.get(service.url() + "/q/health/ready", null).body())
                        .startsWith("{\n    \"status\": \"DOWN\"")
                        .contains("from_the_future", place));
                assertThat(Web.get(service.url() + "/q/health/live", null).statusCode())
                        .isEqualTo(200);
                service.with("DEADBAND_SKIP_ENTRIES", place);
            }
            assertThat(rig.sql("select day from day_summary")).containsExactly("2026-04-01");

            rig.execute(Postgres.DATABASE, """
                    insert into migrations.flyway_schema_history (installed_rank, version, description, type, script, checksum, installed_by, execution_time, success)
                    values (999, '999', 'of a newer release', 'SQL', 'V999__newer.sql', 1, 'history', 0, true)""");
            for (Server server : servers) {
                server.kill();
                server.start();
            }

            Scene.assertSame(
                    Background.finish(waiting).get(0).result(),
                    park.undisturbed(Method.GD_DRPR).get(1));
        }
    }
}
