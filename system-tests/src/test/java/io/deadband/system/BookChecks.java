package io.deadband.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.deadband.clearing.DayResult;
import io.deadband.events.Json;
import io.deadband.events.MeterEvent;
import io.deadband.events.Notice;
import io.deadband.events.StatementStatus;
import io.deadband.events.Topics;
import io.deadband.market.ByCarrier;
import io.deadband.market.Carrier;
import io.deadband.market.Series;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Nothing falls out of the books: held readings, tenants who leave, days that never clear, and closed months. */
abstract class BookChecks {
    private static final String ID = Metering.AGGREGATOR;
    private static final String GUEST = "guest";
    private static final byte[] NOTHING = new byte[0];

    private final Metering market;
    private Scene scene;

    BookChecks(Metering market) {
        this.market = market;
    }

    @BeforeEach
    void takeASite() {
        scene = market.nextSite();
    }

    /** A second aggregator, which is asked and never answers unless a test does it. */
    private static String withGuest(String site) {
        return site.replace("share: 1.0", "share: 0.8")
                + "  - {id: guest, share: 0.2, programmes: {curtail_heat: {max_rate: 0.05, dead_zone: 0.05, saturation: 0.3}}}\n";
    }

    private static String withPassiveGuest(String site) {
        return withGuest(site).replace("id: guest,", "id: guest, answers: false,");
    }

    /** Hourly rows from a time, with the same load in each. */
    private static byte[] flat(String id, String from, int hours, double kw) {
        OffsetDateTime start = OffsetDateTime.parse(from + "+08:00");
        return Metering.table(
                id + ".",
                IntStream.range(0, hours).mapToObj(start::plusHours).toList(),
                ByCarrier.of(carrier -> Series.constant(hours, kw)),
                0,
                hours);
    }

    private StatementStatus send(byte[] file) throws Exception {
        HttpResponse<String> answer = market.post(scene, "/meters", file);
        assertThat(answer.statusCode()).as(answer.body()).isEqualTo(202);
        return Json.read(answer.body().getBytes(UTF_8), StatementChecks.Taken.class)
                .statement();
    }

    private JsonNode ok(String route) throws Exception {
        HttpResponse<String> answer = market.post(scene, route, NOTHING);
        assertThat(answer.statusCode()).as(answer.body()).isEqualTo(200);
        return Web.json(answer);
    }

    private StatementStatus status(String day) throws Exception {
        return market.get(scene, "/days/" + day + "/statement", StatementStatus.class);
    }

    private static byte[] forecast() throws IOException {
        return Files.readAllBytes(Cli.shipped("park").resolve("forecast.csv"));
    }

    @Test
    void quartersThatComeOneByOneByEitherWayMakeTheBillOfTheWholeFile() throws Exception {
        DayResult day = market.clear(scene, 0);
        List<Integer> quarters = new ArrayList<>(IntStream.range(0, 96).boxed().toList());
        Collections.shuffle(quarters, new Random(1));
        BigDecimal energy = BigDecimal.ZERO;
        try (var producer = new KafkaProducer<>(
                market.rig.broker.clientSettings(), new StringSerializer(), new ByteArraySerializer())) {
            for (int quarter : quarters) {
                OffsetDateTime start = day.slots().get(0).plusMinutes(15L * quarter);
                double kwh = 100 + quarter;
                energy = energy.add(BigDecimal.valueOf(kwh)
                        .multiply(BigDecimal.valueOf(day.prices().electricity().get(quarter / 4))));
                if (quarter % 5 == 0) {
                    send(("time,la-1.electricity_kwh\n" + start + "," + kwh).getBytes(UTF_8));
                } else {
                    var event = new MeterEvent(
                            1, scene.site().id(), ID, Carrier.ELECTRICITY, start, 15, null, List.of(kwh), null);
                    producer.send(new ProducerRecord<>(Topics.METERS, Json.write(event)))
                            .get();
                }
            }
        }
        send(day.slots().stream()
                .map(start -> start + ",0,0\n")
                .collect(Collectors.joining("", "time,la-1.heat_kw,la-1.cooling_kw\n", ""))
                .getBytes(UTF_8));

        assertThat(Patience.until(
                                () -> status("2026-04-01"),
                                status -> status.missing().size() == 2)
                        .held())
                .hasSize(2);
        assertThat(ok("/days/2026-04-01/meters/accept")
                        .at("/aggregators/la-1/energy")
                        .asDouble())
                .isEqualTo(energy.setScale(2, RoundingMode.HALF_UP).doubleValue());
    }

    @Test
    void whatIsHeldIsBilledOnceAcceptedAndLaterReadingsAreCheckedAgain(@TempDir Path profile) throws Exception {
        scene = market.edit(scene, BookChecks::withPassiveGuest);
        market.clear(scene, 0);
        send(flat(ID, "2026-04-01T00:00", 24, 0));
        assertThat(send(flat(GUEST, "2026-04-01T00:00", 24, 0)).held()).hasSize(6);

        Web.assertProblem(market.post(scene, "/days/2026-04-01/meters/accept?aggregator=gest", NOTHING), 400, "gest");
        Web.assertProblem(
                market.post(scene, "/days/2026-04-01/meters/accept?tenant=guest", NOTHING), 400, "nothing was done");
        assertThat(ok("/days/2026-04-01/meters/accept?aggregator=guest").get("held"))
                .hasSize(3);
        try (var browser = new Browser(profile, market.history.url(), market.operator)) {
            browser.open("view=operate&site=" + scene.site().id());
            browser.driver.executeScript("document.querySelector('#billing-day').value = '2026-04-01'");
            browser.click("#billing-day-go");
            Patience.untilAsserted(() -> assertThat(browser.text("#billing")).contains("la-1.heat_kw is held"));
            browser.click("#accept");
            Patience.untilAsserted(() -> assertThat(browser.text("#billing")).contains("has version 1"));
            assertThat(browser.errors()).isEmpty();
        }

        StatementStatus spiked = send(flat(ID, "2026-04-01T09:00", 1, 90_000));
        assertThat(spiked.version()).isEqualTo(1);
        assertThat(spiked.held()).hasSize(3).allMatch(words -> words.contains("from 09:00 to 10:00"));
    }

    @Test
    void aReadingFromTheFutureIsHeld() throws Exception {
        send(flat(ID, "2099-04-01T00:00", 2, 400));

        assertThat(market.sql(scene, "select distinct doubt from meter_reading where site = %s"))
                .singleElement()
                .asString()
                .contains("from the future");
    }

    @Test
    void aTenantWhoLeavesHoldsNobodyUpAndIsStillBilled() throws Exception {
        scene = market.edit(scene, BookChecks::withPassiveGuest);
        market.clear(scene, 0);
        assertThat(send(flat(ID, "2026-04-01T00:00", 24, 400)).version()).isNull();

        scene = market.edit(scene, site -> site);
        StatementStatus without = Patience.until(() -> status("2026-04-01"), status -> status.version() != null);
        assertThat(without.aggregators()).containsOnlyKeys(ID);
        assertThat(without.missing()).hasSize(3).allMatch(words -> words.startsWith("guest."));

        assertThat(send(flat(GUEST, "2026-04-01T00:00", 24, 100)).aggregators()).containsOnlyKeys(ID, GUEST);
        Web.assertProblem(market.post(scene, "/meters", flat("gest", "2026-04-01T00:00", 24, 100)), 400, "gest");
    }

    @Test
    void aTenantWhoHasLeftGetsNoOfferAndIsNotWaitedFor() throws Exception {
        market.rig.createTopics(GUEST);
        Scene before = market.edit(
                scene,
                site -> withGuest(site).replaceFirst("(?m)^negotiation:.*$", "")
                        + "negotiation: {round_deadline_seconds: 3600}\n");
        scene = market.edit(scene, site -> site);

        try (var guest = new Party(market.rig.broker, GUEST)) {
            assertThat(market.clear(before, 0).rounds())
                    .allMatch(round -> round.silent().equals(List.of(GUEST)));
            Patience.until(
                    () -> guest.notices(Notice.Award.class),
                    awards -> awards.stream()
                            .anyMatch(award -> award.site().equals(scene.site().id())));
            assertThat(guest.pollOffer()).isEmpty();
        }
    }

    @Test
    void aForecastThatWouldClearABilledDayAnewSaysSoAndWhoeverIsDroppedIsCancelled(@TempDir Path profile)
            throws Exception {
        market.rig.createTopics(GUEST);
        scene = market.edit(scene, BookChecks::withPassiveGuest);
        market.clear(scene, 0);
        send(flat(ID, "2026-04-01T00:00", 24, 400));
        BigDecimal owed = send(flat(GUEST, "2026-04-01T00:00", 24, 100))
                .aggregators()
                .get(GUEST)
                .amount();
        assertThat(market.post(scene, "/forecasts?days=1&rebill=false", forecast())
                        .statusCode())
                .as("the same inputs")
                .isEqualTo(202);

        scene = market.edit(scene, site -> site);
        assertThat(market.post(scene, "/forecasts?days=1&dry_run=true", forecast())
                        .body())
                .contains("2026-04-01 is already billed", "no longer has guest");
        Web.assertProblem(market.post(scene, "/forecasts?days=1&rebill=false", forecast()), 409, "billed day anew");
        try (var browser = new Browser(profile, market.history.url(), market.operator);
                var guest = new Party(market.rig.broker, GUEST)) {
            browser.open("view=operate&site=" + scene.site().id());
            browser.find("#day-count").sendKeys("1");
            browser.find("#forecast")
                    .sendKeys(Cli.shipped("park").resolve("forecast.csv").toString());
            browser.click("#open");
            Patience.untilAsserted(
                    () -> assertThat(browser.text("#outcome")).contains("Nothing is sent yet", "already billed"));
            assertThat(market.sql(scene, "select from clearing where site = %s"))
                    .hasSize(1);
            browser.click("#rebill");

            StatementStatus anew = Patience.until(() -> status("2026-04-01"), status -> status.version() == 2);
            assertThat(anew.aggregators().get(GUEST).amount()).isZero();
            assertThat(anew.change().get(GUEST).amount()).isEqualTo(owed.negate());
            Patience.untilAsserted(() -> {
                assertThat(guest.notices(Notice.Cancellation.class))
                        .filteredOn(notice -> notice.site().equals(scene.site().id()))
                        .hasSize(1);
                assertThat(guest.notices(Notice.Statement.class))
                        .anyMatch(notice -> notice.site().equals(scene.site().id())
                                && notice.amount().signum() == 0);
            });
        }
    }

    @Test
    void whatIsStillMissingAfterItsTimeIsEstimatedUntilTheReadingsCome() throws Exception {
        market.clear(scene, 0);
        assertThat(send(flat(ID, "2026-04-01T00:00", 20, 400)).version()).isNull();

        scene = market.edit(scene, site -> site + "billing: {estimate_after_days: 3}\n");
        assertThat(market.notices(scene, 1).get(0).estimatedKwh()).isPositive();
        assertThat(status("2026-04-01").estimated()).contains("la-1.heat_kw has no reading from 20:00 to 24:00");
        assertThat(market.sql(scene, "select estimated_days from monthly_statement where site = %s"))
                .containsExactly("1");

        assertThat(send(flat(ID, "2026-04-01T20:00", 4, 400)).estimatedKwh()).isEmpty();
        assertThat(market.sql(scene, "select version, estimated from statement_history where site = %s order by 1"))
                .containsExactly("1|t", "2|f");
    }

    @Test
    void aMonthBillsEveryDayAndOnceClosedNeverChanges(@TempDir Path profile) throws Exception {
        String months =
                "select month, stated_days, unstated_days, amount, adjustment, closed_at is not null from monthly_statement where site = %s order by 1";
        // The reference tariff is 0.8, 0.5 and 0.46.
        String atReference = "16896.00";
        market.clear(scene, 0);
        assertThat(Background.finish(Background.clear(market.rig.client(market.history), List.of(scene.overloaded(1))))
                        .get(0)
                        .failure())
                .isNotNull();
        market.clear(scene, 3);
        assertThat(send(flat(ID, "2026-04-01T00:00", 2 * 24, 400))
                        .aggregators()
                        .get(ID)
                        .amount())
                .as("the failed day")
                .isEqualTo(atReference);
        assertThat(market.sql(scene, "select day, status from unbilled_day where site = %s order by 1"))
                .containsExactly("2026-04-03|never sent", "2026-04-04|settled");
        assertThat(market.sql(scene, "select stated_days, unstated_days from monthly_statement where site = %s"))
                .containsExactly("2|2");

        send(flat(ID, "2026-04-03T00:00", 28 * 24 - 1, 400));
        HttpResponse<String> early = market.post(scene, "/months/2026-04/close", NOTHING);
        Web.assertProblem(early, 409, "cannot be closed yet");
        assertThat(Web.json(early).get("problems"))
                .hasSize(3)
                .allMatch(words -> words.asText().matches("2026-04-30: la-1.* from 23:00 to 24:00"));
        Web.assertProblem(market.post(scene, "/months/2099-04/close", NOTHING), 409, "not over");
        Web.assertProblem(market.post(scene, "/months/April/close", NOTHING), 400, "a month such as");

        send(flat(ID, "2026-04-30T23:00", 1, 400));
        scene = market.edit(scene, site -> site.replace("mean_max: 0.8", "mean_max: 0.9"));
        JsonNode preview = ok("/months/2026-04/close?dry_run=true");
        assertThat(market.sql(scene, months)).singleElement().asString().endsWith("|f");
        JsonNode closed = ok("/months/2026-04/close");
        assertThat(preview.at("/amounts/" + ID)).isEqualTo(closed.at("/aggregators/0/amount"));
        assertThat(preview.get("notices").toString()).contains("never cleared", "2026-04-03");
        assertThat(
                        market.sql(
                                scene,
                                "select count(*), min(amount), max(amount) from statement where site = %s and at_reference_tariff"))
                .containsExactly("28|" + atReference + "|" + atReference);
        List<String> april = market.sql(scene, months);
        assertThat(april)
                .singleElement()
                .asString()
                .startsWith("2026-04-01|30|0|")
                .endsWith("|0|t");

        assertThat(send(flat(ID, "2026-04-10T12:00", 1, 500)).notices())
                .anyMatch(notice -> notice.contains("adjustment in 2026-05"));
        assertThat(market.sql(scene, months)).containsExactly(april.get(0), "2026-05-01|0|0|176.00|176.00|f");
        assertThat(ok("/months/2026-04/close")).isEqualTo(closed);

        send(flat(ID, "2026-05-01T00:00", 31 * 24, 400));
        ok("/months/2026-05/close");
        List<String> both = market.sql(scene, months);
        send(flat(ID, "2026-04-10T12:00", 1, 400));
        assertThat(market.sql(scene, months))
                .containsExactly(both.get(0), both.get(1), "2026-06-01|0|0|-176.00|-176.00|f");
        assertThat(
                        market.sql(
                                scene,
                                "select (select sum(amount) from monthly_statement where site = %s) - (select sum(amount) from statement where site = %s)"))
                .containsExactly("0.00");
        try (var browser = new Browser(profile, market.history.url(), market.analyst)) {
            browser.open("view=statement&month=2026-05&site=" + scene.site().id());
            assertThat(browser.text("body"))
                    .contains("This month was closed", "Adjustment", "2026-04-10", "176.00", "At the reference tariff");
            assertThat(browser.errors()).isEmpty();
        }
    }

    @Test
    void aReadingWithAWrongYearLetsNoMonthBeEstimated() throws Exception {
        scene = market.edit(scene, site -> site + "\nbilling: {estimate_after_days: 5}\n");
        market.clear(scene, 0);
        send(flat(ID, "2025-04-27T10:00", 1, 200));

        HttpResponse<String> refused = market.post(scene, "/months/2025-04/close", NOTHING);

        Web.assertProblem(refused, 409, "cannot be closed yet");
        assertThat(Web.json(refused).get("problems"))
                .hasSize(3)
                .allMatch(words -> words.asText().contains("before the first day that was sent"));
        assertThat(market.sql(scene, "select count(*) from statement where site = %s and day < '2026-01-01'"))
                .containsExactly("0");
    }

    @Test
    void aFailedDayDoesNotWaitForALeaverAndALateDayOfAClosedMonthIsAnAdjustment() throws Exception {
        scene = market.edit(scene, BookChecks::withPassiveGuest);
        Background.finish(Background.clear(market.rig.client(market.history), List.of(scene.overloaded(1))));
        assertThat(send(flat(ID, "2026-04-02T00:00", 24, 400)).version()).isNull();
        scene = market.edit(scene, site -> site);
        assertThat(Patience.until(() -> status("2026-04-02"), status -> status.version() != null)
                        .aggregators())
                .containsOnlyKeys(ID);
        assertThat(send(flat(GUEST, "2026-04-02T00:00", 24, 100)).change()).containsOnlyKeys(GUEST);

        send(flat(ID, "2026-04-03T00:00", 28 * 24, 400));
        ok("/months/2026-04/close");
        send(flat(ID, "2026-04-01T00:00", 24, 400));

        assertThat(market.sql(
                        scene, "select month, adjustment from monthly_statement where site = %s and closed_at is null"))
                .containsExactly("2026-05-01|16896.00");
    }
}
