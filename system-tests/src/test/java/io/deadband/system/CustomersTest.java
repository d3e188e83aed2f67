package io.deadband.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.deadband.clearing.DayResult;
import io.deadband.embedded.Endpoints;
import io.deadband.events.Json;
import io.deadband.events.Notice;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Properties;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Tenants, a fleet, a battery, a block and homes that never answer, through Kafka and PostgreSQL. */
class CustomersTest {
    private static final int DAYS = 5;

    @TempDir
    static Path folder;

    private static Cli.Running up;
    private static Endpoints endpoints;

    @BeforeAll
    static void clearSomeDaysAndStayUp() throws Exception {
        up = Cli.start(folder, "up", Cli.shipped("park-customers"), "--days", DAYS, "--out", "run");
        Patience.untilAsserted(() -> assertThat(up.out()).as(up.err()).contains("Deadband is up"));
        endpoints = Json.read(Files.readAllBytes(folder.resolve("deadband-data/endpoints.json")), Endpoints.class);
    }

    @AfterAll
    static void stop() {
        up.close();
    }

    private static DayResult result(String out, int day) throws IOException {
        return Json.read(Files.readAllBytes(folder.resolve(out).resolve("2026-04-0" + day + ".json")), DayResult.class);
    }

    private static List<String> sql(String query) throws Exception {
        return Cli.succeed(Cli.HOME, folder, "sql", query).out().lines().skip(1).toList();
    }

    @Test
    void everyKindClearsAsInOneProcess() throws Exception {
        Cli.succeed(Cli.HOME, folder, "solve", Cli.shipped("park-customers"), "--days", DAYS, "--out", "solved");

        for (int day = 1; day <= DAYS; day++) {
            Scene.assertSame(result("run", day), result("solved", day));
        }
        assertThat(sql("select count(*) from rejection")).containsExactly("0");
        assertThat(sql("select saved from day_summary where day = '2026-04-02'"))
                .containsExactly(Double.toString(result("run", 2).savings().saved()));
    }

    @Test
    void aBlockIsNeverObservedAndAFleetIsWithinItsHours() throws Exception {
        assertThat(
                        sql(
                                "select distinct aggregator, all_or_nothing from threshold_by_hour where evidence = 'observed' or all_or_nothing order by 1"))
                .containsExactly("battery,f", "fleet,f", "furnace,t", "tenants,f");
        assertThat(sql("select distinct evidence from threshold_by_hour where aggregator = 'furnace'"))
                .containsExactly("inferred");
        assertThat(
                        sql(
                                "select distinct max_rate, response_kw, max_kwh from response_history where aggregator = 'fleet' and slot = 12"))
                .containsExactly("0,0,150");
        assertThat(sql("select from threshold_drift where drifted and day > '2026-04-02'"))
                .isEmpty();
    }

    @Test
    void homesAreNeverSilentAndGetTheirPricesAsANoticeAndOverHttp() throws Exception {
        DayResult day = result("run", 2);
        String token = Files.readString(folder.resolve("deadband-data/secrets/analyst-token"));

        JsonNode prices =
                Web.json(Web.get(endpoints.history() + "/v1/sites/park-customers/days/2026-04-02/prices", token));

        assertThat(prices.at("/prices/electricity/19").asDouble())
                .isEqualTo(day.prices().electricity().get(19));
        String bills = "/v1/history/sites/park-customers/aggregators/homes/bills?from=2026-04-01&to=2026-04-09";
        assertThat(Web.json(Web.get(endpoints.history() + bills, token)))
                .hasSize(DAYS)
                .allMatch(bill -> bill.get("passive").asBoolean());
        assertThat(sql("select sum(silences) from convergence")).containsExactly("0");
        assertThat(
                        sql(
                                "select count(distinct dead_zone) > 1 from threshold_history where aggregator = 'homes' and slot = 19"))
                .containsExactly("t");
        var settings = new Properties();
        settings.put("bootstrap.servers", endpoints.kafka());
        try (var homes = new Party(settings, "homes")) {
            List<Notice.Prices> notices =
                    Patience.until(() -> homes.notices(Notice.Prices.class), found -> found.size() == DAYS);
            assertThat(notices.get(1).prices()).isEqualTo(day.prices());
            assertThat(homes.notices(Notice.Award.class)).isEmpty();
            assertThat(homes.pollOffer()).isEmpty();
        }
    }
}
