package io.deadband.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.deadband.clearing.DayResult;
import io.deadband.events.Entry;
import io.deadband.events.Notice;
import io.deadband.events.OfferEvent;
import io.deadband.market.Programme;
import io.deadband.response.Response;
import io.deadband.revision.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.apache.kafka.common.InvalidRecordException;
import org.junit.jupiter.api.Test;

/** What aggregators send over Kafka. */
abstract class ResponseChecks {
    private final Market market;

    ResponseChecks(Market market) {
        this.market = market;
    }

    @Test
    void everyInvalidResponseIsRejectedByNameAndAuditedAndTheFirstValidOneCounts() throws Exception {
        try (var acme = new Party(market.rig.broker, "acme");
                var rival = new Party(market.rig.broker, "la-1")) {
            var clearing = Background.clear(
                    market.rig.client(market.history),
                    List.of(market.scene("outside").inputs(0)));
            String id = acme.awaitOffer(market.scene("outside").days().get(0).day(), 1)
                    .offerId();
            Map<Long, String> reasons = new HashMap<>();
            reasons.put(acme.send("{\"broken\0".getBytes(UTF_8)), "not valid JSON");
            reasons.put(acme.send(null), "tombstone");
            reasons.put(
                    acme.send(Party.message(id, "\"curtail_heat\": [1, 2]")), "response_kw.curtail_heat has 2 values");
            reasons.put(
                    acme.send(Party.message(id, Party.kw("curtail_heat", "NaN"))),
                    "response_kw.curtail_heat in slot 3 is NaN");
            reasons.put(
                    acme.send(Party.message(id, Party.kw("curtail_heat", "51"))),
                    "response_kw.curtail_heat in slot 3 is 51.0 kW");
            reasons.put(acme.send(Party.message(id, Party.kw("shift_electricity", "5"))), "must sum to zero");
            reasons.put(acme.send(Party.message("'; drop table market.rejection; --", "")), "unknown or closed");
            reasons.put(acme.send(Party.message("outside:acme:" + UUID.randomUUID(), "")), "unknown or closed");
            reasons.put(
                    acme.send(new String(Party.message(id, ""), UTF_8)
                            .replace(": 1,", ": 2,")
                            .getBytes(UTF_8)),
                    "schema_version is 2");
            reasons.put(acme.send(Party.message(id, " ".repeat(300_000))), "size limit");
            reasons.put(acme.send(Party.message(id, "\"x\": " + "[".repeat(99) + "]".repeat(99))), "nesting");
            long stolen = rival.send(Party.message(id, Party.kw("curtail_heat", "7")));
            acme.send(Party.message(id, Party.kw("curtail_heat", "50.004")));
            acme.send(Party.message(id, Party.kw("curtail_heat", "50.004")));
            DayResult result = Background.finish(clearing).get(0).result();
            acme.send(Party.message(id, Party.kw("curtail_heat", "50.004")));
            reasons.put(acme.send(Party.message(id, Party.kw("curtail_heat", "9"))), "closed");

            assertThat(result.responses()
                            .get("acme")
                            .kw()
                            .get(Programme.CURTAIL_HEAT)
                            .sum())
                    .isEqualTo(50);
            assertThat(Patience.until(() -> acme.notices(Notice.Rejection.class), all -> all.size() >= reasons.size()))
                    .hasSize(reasons.size())
                    .allSatisfy(notice -> assertThat(notice.reason()).contains(reasons.get(notice.responseOffset())));
            assertThat(Patience.until(() -> rival.notices(Notice.Rejection.class), all -> !all.isEmpty()))
                    .singleElement()
                    .matches(notice ->
                            notice.responseOffset() == stolen && notice.reason().contains("another aggregator's"));
            Patience.untilAsserted(() -> assertThat(market.rig.sql(
                            "select concat(field, ' ', slot) from market.rejection where aggregator = 'acme'"))
                    .hasSize(reasons.size())
                    .contains("response_kw.curtail_heat 3"));
            Scene.assertAwardedOnce(acme, List.of(result));
        }
    }

    @Test
    void aFloodNeitherHoldsUpOthersNorFillsTheDatabaseAndItsSenderIsSilent() throws Exception {
        try (var noisy = new Party(market.rig.broker, "noisy")) {
            noisy.flood(
                    10_000,
                    i -> i % 2 == 0
                            ? ("junk " + i).getBytes(UTF_8)
                            : Party.message("hasty:noisy:" + UUID.randomUUID(), ""));
            var others = Background.clear(
                    market.rig.client(market.history),
                    List.of(new Entry.Inputs(
                            market.scene("bystander").site(),
                            market.scene("bystander").days().get(13),
                            Method.GD_DRPR,
                            true,
                            "")));
            DayResult silent = Background.finish(Background.clear(
                            market.rig.client(market.history),
                            List.of(market.scene("hasty").inputs(0))))
                    .get(0)
                    .result();

            assertThat(Background.finish(others).get(0).result().rounds())
                    .allMatch(round -> round.silent().isEmpty());
            assertThat(silent.rounds().get(0).silent()).containsExactly("noisy");
            assertThat(silent.rounds().get(0).confirmedLoadKw())
                    .isEqualTo(market.scene("hasty").days().get(0).loadKw());
            assertThat(market.rig.sql(
                            "select distinct answered, response_kw from market.response_history where site = 'hasty'"))
                    .containsExactly("f|0");
            assertThat(
                            market.rig.sql(
                                    "select count(distinct (programme, slot, dead_zone, saturation)), count(*) from market.threshold_history where site = 'hasty'"))
                    .containsExactly("144|288");
            Patience.untilAsserted(() -> assertThat(Web.get(market.pricing.url() + "/q/metrics", market.analyst)
                            .body())
                    .contains(
                            "deadband_rejections_total{aggregator=\"noisy\"} 10000.0",
                            "deadband_missed_deadlines_total{site=\"hasty\"} 1.0",
                            "deadband_rounds_total{site=\"hasty\"} 1.0",
                            "deadband_mape_percent{site=\"hasty\"}",
                            "deadband_gap_percent{site=\"hasty\"}",
                            "deadband_pricing_seconds_sum{site=\"hasty\"}",
                            "deadband_lag_records{consumer=\"responses\"}"));
            assertThat(market.rig.sql("select from market.rejection where aggregator = 'noisy'"))
                    .hasSize(200);
        }
    }

    @Test
    void theExampleClientTakesPartWithKcatAlone() throws Exception {
        Path printed = market.folder.resolve("example.txt");
        Process client = new ProcessBuilder(
                        "python3",
                        Cli.HOME.resolve("examples/aggregator.py").toString(),
                        market.rig.broker.address(),
                        "python")
                .redirectErrorStream(true)
                .redirectOutput(printed.toFile())
                .start();
        try {
            DayResult result = Background.finish(Background.clear(
                            market.rig.client(market.history),
                            List.of(market.scene("example").inputs(0))))
                    .get(0)
                    .result();

            assertThat(Patience.until(() -> client, process -> !process.isAlive())
                            .exitValue())
                    .isZero();
            assertThat(Files.readString(printed)).startsWith("2026-04-01: awarded round " + result.settledRound());
            assertThat(result.responses()
                            .get("python")
                            .kw()
                            .get(Programme.CURTAIL_ELECTRICITY)
                            .max())
                    .isGreaterThan(10);
        } finally {
            client.descendants().forEach(ProcessHandle::destroy);
            client.destroy();
        }
    }

    @Test
    void nothingThatAnOutsiderSendsGrowsTheJournalPastItsBound() throws Exception {
        Scene scene = market.scene("forged");
        try (var forger = new Party(market.rig.broker, "forger")) {
            var clearing = market.begin(scene.inputs(0));
            String id = forger.awaitOffer(scene.days().get(0).day(), 1).offerId();

            forger.flood(3000, i -> Party.message("forged:forger:" + UUID.randomUUID(), Party.kw("curtail_heat", "1")));
            forger.flood(1000, i -> Party.message(id, Party.kw("curtail_heat", "1e9")));
            forger.flood(1000, i -> Party.message(id, Party.kw("curtail_heat", "2")));
            forger.flood(1000, i -> Party.message(id, Party.kw("curtail_heat", "0." + i)));

            assertThat(Background.finish(clearing)
                            .get(0)
                            .result()
                            .responses()
                            .get("forger")
                            .kw()
                            .get(Programme.CURTAIL_HEAT)
                            .sum())
                    .isEqualTo(2);
        }
        Patience.untilAsserted(() -> assertThat(Web.get(market.pricing.url() + "/q/metrics", market.analyst)
                        .body())
                .contains("deadband_rejections_total{aggregator=\"forger\"} 5000.0"));
        List<Entry> journal = market.rig.journal();
        assertThat(journal)
                .filteredOn(entry -> entry instanceof Entry.Received received
                        && received.source().aggregator().equals("forger"))
                .hasSize(1);
        assertThat(journal)
                .filteredOn(entry -> entry instanceof Entry.Rejected rejected
                        && rejected.source().aggregator().equals("forger"))
                .hasSize(200);
    }

    @Test
    void aValueTooSmallToMultiplyBindsAsZeroAndBreaksNoView() throws Exception {
        Scene scene = market.scene("tiny");
        try (var pedant = new Party(market.rig.broker, "pedant")) {
            var clearing = market.begin(scene.inputs(0));
            pedant.send(Party.message(
                    pedant.awaitOffer(scene.days().get(0).day(), 1).offerId(),
                    "\"curtail_heat\": [5e-324" + ", 0".repeat(95) + "]"));
            Background.finish(clearing);
        }

        assertThat(market.rig.sql("select answered, curtailed_kwh from aggregator_bill where site = 'tiny'"))
                .containsExactly("t|0");
    }

    @Test
    void aRecordThatUnpacksToMoreThanTheHeapEndsNeitherTheBrokerNorTheService() throws Exception {
        Scene scene = market.scene("packed");
        try (var packer = new Party(market.rig.broker, "packer")) {
            var clearing = market.begin(scene.inputs(0));
            OfferEvent offer = packer.awaitOffer(scene.days().get(0).day(), 1);

            assertThatThrownBy(() -> packer.sendPacked(1, 600 << 20)).hasCauseInstanceOf(InvalidRecordException.class);
            packer.sendPacked(700, 1_000_000);
            packer.answer(offer, Response.NONE);

            assertThat(Background.finish(clearing)
                            .get(0)
                            .result()
                            .rounds()
                            .get(0)
                            .silent())
                    .isEmpty();
        }
    }

    @Test
    void theGuidesSnippetAnswersEveryRound() throws Exception {
        String guide = Files.readString(Cli.HOME.resolve("docs/aggregators.md"));
        String snippet = guide.substring(guide.indexOf("## Over Kafka"))
                .split("```sh\n", -1)[1]
                .split("```", -1)[0]
                .replace("la-1", "reader");
        ProcessBuilder shell = Tool.command("bash", "-c", snippet)
                .redirectErrorStream(true)
                .redirectOutput(market.folder.resolve("guide.txt").toFile());
        shell.environment().put("BROKER", market.rig.broker.address());
        Process client = shell.start();
        try {
            assertThat(market.clear(market.scene("guide").inputs(0)).result().rounds())
                    .hasSizeGreaterThan(1)
                    .allMatch(round -> round.silent().isEmpty());
        } finally {
            client.descendants().forEach(ProcessHandle::destroy);
            client.destroy();
        }
    }
}
