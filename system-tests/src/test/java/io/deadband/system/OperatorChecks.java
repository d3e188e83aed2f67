package io.deadband.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.deadband.clearing.DayResult;
import io.deadband.events.Entry;
import io.deadband.events.Json;
import io.deadband.events.Notice;
import io.deadband.events.OfferEvent;
import io.deadband.export.Sheet;
import io.deadband.response.Response;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.junit.jupiter.api.Test;

/** The operator's day, over HTTP. */
abstract class OperatorChecks {
    private final Market market;

    OperatorChecks(Market market) {
        this.market = market;
    }

    @Test
    void aDryRunHasTheFirstOfferAndLeavesNoTrace() throws Exception {
        market.clear(market.scene("tried").inputs(0));

        JsonNode answer = market.post("tried", "from=2026-04-02&days=2&dry_run=true&colour=red", csv -> csv);

        assertThat(answer.get("clearings")).isEmpty();
        assertThat(answer.get("notices")).singleElement().asString().contains("colour", "unknown");
        assertThat(market.rig.journal())
                .filteredOn(entry -> entry instanceof Entry.Requested request
                        && request.inputs().site().id().equals("tried"))
                .hasSize(1);
        DayResult looked = Json.read(Json.write(answer.at("/days/0/result")), DayResult.class);
        assertThat(answer.at("/days/1/day").asText()).isEqualTo("2026-04-03");
        assertThat(looked.prices())
                .isEqualTo(market.clear(market.scene("tried").inputs(1))
                        .result()
                        .rounds()
                        .get(0)
                        .prices());
    }

    @Test
    void aWaitingAndAnOpenClearingAreAbandonedAndTheNextDayGoesOn() throws Exception {
        try (var party = new Party(market.rig.broker, "dropped-party")) {
            JsonNode tickets = market.post("dropped", "days=3", csv -> csv).get("clearings");
            party.awaitOffer(LocalDate.of(2026, 4, 1), 1);
            String waiting = tickets.get(1).get("url").asText();
            Patience.untilAsserted(
                    () -> assertThat(Web.get(waiting, market.analyst).body())
                            .contains("\"status\":\"open\"", "\"waiting\":true"));

            Web.assertProblem(Web.delete(waiting, market.analyst), 403, "operator");
            Web.assertProblem(Web.delete(waiting + "?dry_run=true", market.operator), 400, "nothing was abandoned");
            assertThat(Web.delete(waiting, market.operator).statusCode()).isIn(200, 202);
            assertThat(market.awaitEnd(tickets.get(1)).failure()).isEqualTo("abandoned by the operator");
            assertThat(Web.delete(
                                    market.pricing.url() + "/v1/clearings/"
                                            + tickets.get(0).get("id").asText(),
                                    market.operator)
                            .statusCode())
                    .isIn(200, 202);

            party.answer(party.awaitOffer(LocalDate.of(2026, 4, 3), 1), Response.NONE);
            assertThat(market.awaitEnd(tickets.get(2)).status()).isEqualTo("settled");
            assertThat(party.notices(Notice.Cancellation.class))
                    .singleElement()
                    .matches(notice -> notice.day().getDayOfMonth() == 1);
            assertThat(Web.delete(waiting, market.operator).statusCode())
                    .as("once more")
                    .isEqualTo(200);
            Web.assertProblem(Web.delete(tickets.get(2).get("url").asText(), market.operator), 409, "has settled");
            Web.assertProblem(
                    Web.delete(market.pricing.url() + "/v1/clearings/" + UUID.randomUUID(), market.operator),
                    404,
                    "no clearing");
        }
    }

    @Test
    void aCorrectionReplacesTheOpenClearingAheadOfLaterDays() throws Exception {
        try (var party = new Party(market.rig.broker, "mended-party")) {
            JsonNode wrong = market.post("mended", "days=2", csv -> csv).get("clearings");
            OfferEvent stale = party.awaitOffer(LocalDate.of(2026, 4, 1), 1);

            JsonNode correction = market.post("mended", "days=1", csv -> csv.replaceFirst("520.0", "530.0"))
                    .at("/clearings/0");

            OfferEvent fresh =
                    Patience.until(party::pollOffer, Optional::isPresent).orElseThrow();
            assertThat(fresh.day()).isEqualTo(stale.day());
            party.answer(stale, Response.NONE);
            party.answer(fresh, Response.NONE);
            party.answer(party.awaitOffer(LocalDate.of(2026, 4, 2), 1), Response.NONE);

            assertThat(market.awaitEnd(wrong.get(0)).failure())
                    .contains("replaced", correction.get("id").asText());
            assertThat(market.awaitEnd(wrong.get(1)).result().warmStartFrom()).isEqualTo("2026-04-01");
            Scene.assertAwardedOnce(party, List.of(market.awaitEnd(correction).result()));
            assertThat(party.notices(Notice.Cancellation.class)).hasSize(1);
            assertThat(market.rig.sql("select status from day_summary where site = 'mended'"))
                    .containsExactly("settled", "settled");
        }
    }

    @Test
    void theSheetIsOfTheClearingInForceAndOnlyForThoseWhoAskForIt() throws Exception {
        Scene scene = market.scene("sheet");
        String days = market.history.url() + "/v1/sites/sheet/days/";
        DayResult settled = market.clear(scene.inputs(0)).result();
        market.clear(scene.overloaded(0));
        market.clear(scene.overloaded(1));

        HttpResponse<String> sheet = Web.getCsv(days + "2026-04-01?format=x", market.analyst);

        assertThat(sheet.body()).isEqualTo(Sheet.csv(settled)).hasLineCount(25);
        assertThat(sheet.headers().firstValue("Content-Type").orElseThrow())
                .startsWith("text/csv")
                .doesNotContain("qs");
        assertThat(sheet.headers().firstValue("Deadband-Notice").orElseThrow()).contains("\"format\" is unknown");
        Web.assertProblem(Web.getCsv(days + "2026-04-02", market.analyst), 409, "has no plan");
        for (String accept : List.of("*/*", "text/html,application/xml;q=0.9,*/*;q=0.8", "application/json")) {
            assertThat(Web.send(
                                    HttpRequest.newBuilder(URI.create(days + "2026-04-01"))
                                            .header("Accept", accept),
                                    market.analyst)
                            .body())
                    .as(accept)
                    .startsWith("{");
        }
    }

    @Test
    void anEditAppliesToTheNextForecastAndABrokenOneIsReported() throws Exception {
        Path file = market.folder.resolve("sites/edited.yaml");
        String capped = Files.readString(file) + "\nbill_cap: 1.0\n";

        Files.writeString(file, capped);
        JsonNode good = market.post("edited", "days=1&dry_run=true", csv -> csv);
        Files.writeString(file, capped.replace("bill_cap: 1.0", "bill_cup: 2"));
        JsonNode broken = market.post("edited", "days=1&dry_run=true", csv -> csv);

        JsonNode bill = good.at("/days/0/result/bills/la-1");
        assertThat(bill.get("baseline_bill").asDouble())
                .isLessThan(1.0001 * bill.get("reference_bill").asDouble());
        assertThat(broken.at("/days/0/result/prices")).isEqualTo(good.at("/days/0/result/prices"));
        assertThat(broken.get("notices")).singleElement().asString().contains("last good", "bill_cup");
        assertThat(Web.get(market.history.url() + "/v1/sites", market.analyst).body())
                .contains("bill_cup");
        Files.writeString(file, capped);
    }

    @Test
    void anAggregatorWhoseAnswersWereAllRefusedIsNotShownAsSilent() throws Exception {
        try (var party = new Party(market.rig.broker, "garbled-party")) {
            var clearing = market.begin(market.scene("garbled").inputs(0));
            String offer = party.awaitOffer(LocalDate.of(2026, 4, 1), 1).offerId();
            party.send(Party.message(offer, Party.kw("curtail_heat", "9999")));
            party.send("{".getBytes(UTF_8));
            party.send(Party.message("park:garbled-party:" + UUID.randomUUID(), ""));
            Background.finish(clearing);
        }

        Patience.untilAsserted(() -> assertThat(
                        market.rig.sql("select answered, rejected from position_history where site = 'garbled'"))
                .containsExactly("f|2"));
    }
}
