package io.deadband.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.deadband.clearing.DayResult;
import io.deadband.embedded.Endpoints;
import io.deadband.events.BillingTerms;
import io.deadband.events.Json;
import io.deadband.events.Notice;
import io.deadband.events.OfferEvent;
import io.deadband.market.ByCarrier;
import io.deadband.site.Billing;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Properties;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Tenants, a fleet, a battery, a block and homes that never answer, on a two-part bill, through Kafka and PostgreSQL. */
class CustomersTest {
    private static final int DAYS = 5;

    @TempDir
    static Path folder;

    private static Cli.Running up;
    private static Endpoints endpoints;

    @BeforeAll
    static void clearSomeDaysAndStayUp() throws Exception {
        Path site = folder.resolve("case/site.yaml");
        PathUtils.copyDirectory(Cli.shipped("park-customers"), site.getParent());
        Files.writeString(
                site,
                Files.readString(site).replaceAll("(?m)^bill_(cap|floor):.*\n", "")
                        + "\nbilling: {scheme: two_part}\n");
        Files.writeString(
                folder.resolve("case/aggregators/tenants.yaml"),
                "\ndelivers: 0.5\nmeter_noise: {percent: 7, seed: 1}\n",
                StandardOpenOption.APPEND);
        up = Cli.start(folder, "up", "case", "--days", DAYS, "--out", "run");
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

    private static JsonNode statement(String out, int day) throws IOException {
        return Json.read(
                Files.readAllBytes(folder.resolve(out).resolve("statements/2026-04-0" + day + ".json")),
                JsonNode.class);
    }

    private static Party party(String id) {
        var settings = new Properties();
        settings.put("bootstrap.servers", endpoints.kafka());
        return new Party(settings, id);
    }

    private static List<String> sql(String query) throws Exception {
        return Cli.succeed(Cli.HOME, folder, "sql", query).out().lines().skip(1).toList();
    }

    @Test
    void everyKindClearsAsInOneProcess() throws Exception {
        Cli.succeed(Cli.HOME, folder, "solve", "case", "--days", DAYS, "--out", "solved");

        for (int day = 1; day <= DAYS; day++) {
            Scene.assertSame(result("run", day), result("solved", day));
            assertThat(statement("run", day)).isEqualTo(statement("solved", day));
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
        try (var homes = party("homes")) {
            List<Notice.Prices> notices =
                    Patience.until(() -> homes.notices(Notice.Prices.class), found -> found.size() == DAYS);
            assertThat(notices.get(1).prices()).isEqualTo(day.prices());
            assertThat(notices.get(1).billing().scheme()).isEqualTo(Billing.Scheme.TWO_PART);
            assertThat(homes.notices(Notice.Award.class)).isEmpty();
            assertThat(homes.pollOffer()).isEmpty();
        }
    }

    @Test
    void anAwardHasAllThatItsStatementIsWorkedOutFrom() throws Exception {
        try (var tenants = party("tenants")) {
            Notice.Statement stated = Patience.until(
                            () -> tenants.notices(Notice.Statement.class), found -> found.size() == DAYS)
                    .get(1);
            Notice.Award award = tenants.notices(Notice.Award.class).get(1);
            OfferEvent offer = tenants.awaitOffer(award.day(), award.round());
            BillingTerms billing = award.billing();
            double amount = ByCarrier.of(carrier -> billing.reference()
                                    .get(carrier)
                                    .dot(award.baselineKw().get(carrier))
                            + award.prices()
                                    .get(carrier)
                                    .dot(stated.meteredKw()
                                            .get(carrier)
                                            .minus(award.baselineKw().get(carrier))))
                    .sum(Double::doubleValue);

            assertThat(offer.clearingId()).isEqualTo(award.clearingId());
            assertThat(offer.billing()).isEqualTo(billing);
            assertThat(stated.amount())
                    .isEqualTo(stated.energy())
                    .isEqualTo(BigDecimal.valueOf(amount).setScale(billing.decimals(), RoundingMode.HALF_UP));
            assertThat(
                            sql(
                                    "select amount, reference_amount from statement where aggregator = 'tenants' and day = '2026-04-02'"))
                    .containsExactly(stated.amount() + "," + stated.referenceAmount());
        }
    }

    @Test
    void theViewsShowTheSchemeTheBlockAndWhatTheMetersMakeOfTheDay() throws Exception {
        JsonNode outturn = statement("run", 1).get("outturn");

        assertThat(sql("""
        select (select string_agg(distinct billing_scheme, '') from day_summary),
               (select string_agg(distinct reference_price::text, '') from price_history where carrier = 'heat'),
               (select hours = '{18,19,20,21}' and refused_at < 0.95 and 0.95 <= taken_at from block_history where final and day = '2026-04-05'),
               (select bool_and(m.reference_amount = (select sum(reference_amount) from statement s where s.aggregator = m.aggregator)) from monthly_statement m)""")).containsExactly("two_part,0.5,t,t");
        assertThat(sql("""
        select metered_saved, metered_saved < planned_saved,
               abs(realised_profit - (planned_profit + stated_payments - planned_payments - metered_plant_cost + planned_plant_cost)) < 1e-6
        from realised_profit where day = '2026-04-01'""")).containsExactly(outturn.get("saved").asDouble() + ",t,t");
    }
}
