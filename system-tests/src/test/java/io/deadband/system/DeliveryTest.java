package io.deadband.system;

import static org.assertj.core.api.Assertions.assertThat;

import io.deadband.clearing.DayResult;
import io.deadband.customers.SimulatedMeters;
import io.deadband.embedded.Server;
import io.deadband.events.Entry;
import io.deadband.events.Json;
import io.deadband.events.Notice;
import io.deadband.events.Topics;
import io.deadband.market.Slots;
import io.deadband.operation.Update;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The day after its award: meters, statements and new plans, through Kafka and PostgreSQL. */
class DeliveryTest {
    @TempDir
    static Path folder;

    static Metering market;

    @BeforeAll
    static void start() throws Exception {
        market = new Metering(folder, 24);
    }

    @AfterAll
    static void stop() throws IOException {
        market.close();
    }

    @Nested
    class Statements extends StatementChecks {
        Statements() {
            super(market, folder);
        }
    }

    @Nested
    class Books extends BookChecks {
        Books() {
            super(market);
        }
    }

    @Nested
    class Replans extends ReplanChecks {
        Replans() {
            super(market);
        }
    }

    @Tag("long")
    @Test
    void killsAndAReplayGiveTheSameStatementsAndPlansOnceEach() throws Exception {
        Scene scene = market.nextSite();
        String site = scene.site().id();
        DayResult result = market.clear(scene, 0);
        Slots slots = scene.days().get(0).slots();
        List<List<Server>> victims = List.of(
                List.of(market.pricingServer),
                List.of(market.historyServer),
                List.of(market.rig.database),
                List.of(market.rig.kafka, market.rig.database, market.historyServer, market.pricingServer));

        for (int kill = 0; kill < victims.size(); kill++) {
            double factor = 1 + 0.01 * kill;
            Entry lot = Entry.Metered.of(
                            site,
                            result.day(),
                            SimulatedMeters.readings(
                                    Metering.AGGREGATOR,
                                    slots,
                                    Metering.awardedKw(scene, result).map(kw -> kw.times(factor))))
                    .get(0);
            var news = new Entry.Updated(
                    UUID.randomUUID(), site, result.day(), new Update(kill, List.of(), null, Map.of(), null));
            for (Entry entry : List.of(lot, news, lot, news)) {
                market.rig.send(Topics.JOURNAL, site, Json.write(entry));
            }
            victims.get(kill).forEach(Server::kill);
            for (Server server : victims.get(kill)) {
                market.rig.startAgain(server);
            }
            String count = Integer.toString(kill + 1);
            Patience.untilAsserted(() -> assertThat(
                            market.sql(
                                    scene,
                                    "select (select count(*) from statement_history where site = %s), (select count(*) from replan where site = %s)"))
                    .containsExactly(count + "|" + count));
        }

        assertThat(market.notices(scene, 4))
                .extracting(Notice.Statement::version)
                .containsExactly(1, 2, 3, 4);
        assertThat(market.sql(scene, "select version, from_slot from replan where site = %s order by 1"))
                .containsExactly("1|0", "2|1", "3|2", "4|3");
        market.rig.assertRebuiltRowForRow();
    }
}
