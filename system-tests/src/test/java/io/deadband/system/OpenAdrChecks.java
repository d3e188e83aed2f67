package io.deadband.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.deadband.embedded.Postgres;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** OpenADR 3.1. Every reply here is also held against the specification, where that is at hand. */
abstract class OpenAdrChecks {
    private static final String GRANT = "grant_type=client_credentials";

    private final Tenancy market;

    OpenAdrChecks(Tenancy market) {
        this.market = market;
    }

    private HttpResponse<String> call(HttpRequest.Builder request, String token) throws Exception {
        HttpResponse<String> reply = Web.send(request, token);
        assertThat(OpenAdrSpec.breaches(reply)).as(reply.uri().toString()).isEmpty();
        return reply;
    }

    private HttpRequest.Builder to(String route) {
        return HttpRequest.newBuilder(URI.create(market.history.url() + Tenancy.OPENADR + route));
    }

    private HttpRequest.Builder form(String body) {
        return to("/auth/token")
                .header("Content-Type", "application/x-www-form-urlencoded")
                .POST(HttpRequest.BodyPublishers.ofString(body));
    }

    private String logIn(String aggregator) throws Exception {
        return Web.json(call(
                        form(GRANT + "&client_id=" + aggregator + "&client_secret=" + market.token(aggregator)), null))
                .get("access_token")
                .asText();
    }

    private JsonNode read(String route, String token) throws Exception {
        HttpResponse<String> reply = call(to(route), token);
        assertThat(reply.statusCode()).as(reply.body()).isEqualTo(200);
        return Web.json(reply);
    }

    private List<String> ids(String route, String token) throws Exception {
        return read(route, token)
                .valueStream()
                .map(each -> each.get("id").asText())
                .toList();
    }

    @Test
    void theSpecificationCatchesAReplyThatBreaksIt() throws Exception {
        assumeTrue(Files.exists(OpenAdrSpec.FILE), "the specification is not at hand");
        assertThat(OpenAdrSpec.breaches("/events", "get", 200, market.read("/v1/aggregators", market.token("offices"))))
                .isNotEmpty();
    }

    @Test
    void aClientFindsTheLoginAndUsesItByFormOrBasic() throws Exception {
        assertThat(read("/auth/server", null).get("tokenURL").asText())
                .isEqualTo(market.history.url() + Tenancy.OPENADR + "/auth/token");
        String basic =
                "Basic " + Base64.getEncoder().encodeToString(("offices:" + market.token("offices")).getBytes(UTF_8));
        JsonNode granted = Web.json(call(form(GRANT + "&scope=read_all").header("Authorization", basic), null));

        assertThat(granted.fieldNames()).toIterable().containsExactly("access_token", "token_type", "expires_in");
        assertThat(granted.get("token_type").asText()).isEqualTo("Bearer");
        String token = granted.get("access_token").asText();
        assertThat(read("/notifiers", token)).hasToString("{\"WEBHOOK\":false}");
        Web.assertProblem(market.get("/v1/aggregators/offices/offers", token), 401, "token");
        Map<String, String> errors = Map.of(
                GRANT + "&client_id=flats&client_secret=" + market.token("offices"),
                "401 invalid_client",
                GRANT + "&client_id=offices&client_secret=",
                "401 invalid_client",
                "grant_type=password",
                "400 unsupported_grant_type",
                "grant_type=%zz",
                "400 invalid_request",
                "",
                "400 invalid_request");
        for (var error : errors.entrySet()) {
            HttpResponse<String> refused = call(form(error.getKey()), null);
            assertThat(refused.statusCode() + " "
                            + Web.json(refused).path("error").asText())
                    .as(refused.body())
                    .isEqualTo(error.getValue());
        }
    }

    @Test
    void everyDayHasEachSlotsOwnStartAndThePricesInForce() throws Exception {
        String token = logIn("offices");
        assertThat(ids("/programs", token)).containsExactly("plaza-electricity", "plaza-heat", "plaza-cooling");
        assertThat(read("/programs/plaza-heat", token).at("/payloadDescriptors/0"))
                .hasToString(
                        "{\"objectType\":\"EVENT_PAYLOAD_DESCRIPTOR\",\"payloadType\":\"PRICE\",\"units\":\"KWH\",\"currency\":\"EUR\"}");
        JsonNode events = read("/events?programID=plaza-electricity&unheardOf=1", token);

        assertThat(events.valueStream().map(event -> event.get("intervals").size()))
                .containsExactly(25, 24, 96, 23);
        for (JsonNode event : events) {
            String day = event.get("eventName").asText().replace("plaza-electricity-", "");
            JsonNode prices = market.read("/v1/sites/plaza/days/" + day + "/prices", market.analyst);
            assertThat(event).isEqualTo(read("/events/plaza-electricity-" + day, token));
            assertThat(event.get("objectType").asText()).isEqualTo("EVENT");
            assertThat(event.has("targets")).isFalse();
            for (JsonNode interval : event.get("intervals")) {
                assertThat(interval.at("/intervalPeriod/start").asText())
                        .isEqualTo(OffsetDateTime.parse(prices.at("/slots/" + interval.get("id"))
                                        .asText())
                                .toInstant()
                                .toString());
                assertThat(Duration.parse(
                                interval.at("/intervalPeriod/duration").asText()))
                        .hasMinutes(prices.get("slot_minutes").asInt());
                assertThat(interval.findValuesAsText("type")).containsExactly("PRICE", "CURTAILMENT_INCENTIVE");
                assertThat(interval.at("/payloads/0/values"))
                        .containsExactly(prices.at("/prices/electricity/" + interval.get("id")));
            }
        }
        assertThat(ids("/events?active=true", token)).isEmpty();
    }

    @Test
    void aDayClearedAnewKeepsItsIdAndIsListedOnce() throws Exception {
        String token = logIn("offices");
        String id = "plaza-electricity-2026-04-02";
        JsonNode before = read("/events/" + id, token);

        market.awaitEnd(market.send("plaza", market.forecast("2026-04-02", 60).replace(",0.130,", ",0.190,")));

        JsonNode after = read("/events/" + id, token);
        assertThat(after.get("intervals")).isNotEqualTo(before.get("intervals"));
        assertThat(after.get("createdDateTime")).isEqualTo(before.get("createdDateTime"));
        assertThat(Instant.parse(after.get("modificationDateTime").asText()))
                .isAfter(Instant.parse(before.get("modificationDateTime").asText()));
        assertThat(ids("/events?targets=offices", token))
                .doesNotHaveDuplicates()
                .contains(id)
                .hasSize(4 * 6);
    }

    @Test
    void anAwardIsSeenOnlyByItsTargetAndOnlyIfAskedFor() throws Exception {
        String own = logIn("offices");
        String other = logIn("flats");
        JsonNode award = read("/events?targets=offices&targets=flats&programID=plaza-heat", own)
                .valueStream()
                .filter(event -> event.has("targets"))
                .findFirst()
                .orElseThrow();
        String id = award.get("id").asText();

        assertThat(award.get("targets")).hasToString("[\"offices\"]");
        assertThat(award.get("eventName").asText()).endsWith("2026-10-25");
        assertThat(award.get("intervals").findValuesAsText("type")).containsOnly("DISPATCH_SETPOINT");
        assertThat(award.findValues("values").stream().map(values -> values.get(0)))
                .containsExactlyElementsOf(
                        market.own("offices", "/sites/plaza/days/2026-10-25").at("/award/load_kw/heat"));
        assertThat(read("/events/" + id, own)).isEqualTo(award);
        assertThat(read("/events", own).findValues("targets")).isEmpty();
        assertThat(read("/events?targets=offices", other).findValues("targets")).isEmpty();
        assertThat(ids("/vens", own)).containsExactly("offices");
        assertThat(read("/vens/offices", own).get("clientID").asText()).isEqualTo("offices");
        assertThat(ids("/vens?targets=offices", other)).isEmpty();
        assertThat(ids("/vens?venName=offices", other)).isEmpty();
        assertThat(ids("/programs", logIn("idle"))).isEmpty();
        for (String route : List.of(
                "/events/" + id, "/vens/offices", "/programs/strict-heat", "/events/%00", "/reports/1", "/nowhere")) {
            Web.assertProblem(call(to(route), other), 404, "");
        }
        Web.assertProblem(call(to("/events/plaza-heat-2026-10-25"), logIn("idle")), 404, "no event");
    }

    @Test
    void everyMistakeGetsAProblemAndNothingCanBeWritten() throws Exception {
        String token = logIn("offices");
        for (String query :
                List.of("limit=51", "limit=-1", "skip=-1", "skip=many", "skip=99999999999999999999", "active=maybe")) {
            Web.assertProblem(call(to("/events?" + query), token), 400, "must be");
        }
        assertThat(ids("/events?limit=0", token)).isEmpty();
        for (String wrong : Arrays.asList(null, "wrong", token.replace("offices.", "flats."))) {
            Web.assertProblem(call(to("/events"), wrong), 401, "token");
        }
        for (String kind : List.of("programs", "events", "vens", "reports", "resources")) {
            Web.assertProblem(
                    call(to("/" + kind).POST(HttpRequest.BodyPublishers.ofString("{}")), token), 403, "only be read");
            Web.assertProblem(call(to("/" + kind + "/offices").DELETE(), market.operator), 403, "only be read");
        }
        Web.assertProblem(
                call(to("/subscriptions").POST(HttpRequest.BodyPublishers.ofString("{}")), token), 501, "poll");
        for (String kind : List.of("reports", "resources", "subscriptions")) {
            assertThat(ids("/" + kind, token)).isEmpty();
        }
    }

    @Test
    void threeYearsArePagedNewestFirstWithNoneLostOrRepeated() throws Exception {
        market.rig.execute(
                Postgres.DATABASE, Files.readString(Path.of("src/test/resources/io/deadband/system/years.sql")));
        String token = market.provider.token("aggregator:veteran", 600);

        List<String> all = new ArrayList<>();
        String route = "/events?programID=years-heat&active=true&skip=";
        for (List<String> page = ids(route + 0, token); !page.isEmpty(); page = ids(route + all.size(), token)) {
            all.addAll(page);
        }

        assertThat(all)
                .containsExactlyElementsOf(IntStream.range(0, 1096)
                        .mapToObj(
                                back -> "years-heat-" + LocalDate.of(2097, 1, 1).plusDays(1095 - back))
                        .toList());
        assertThat(ids("/events?targets=veteran&skip=" + (6 * 1096 - 7), token)).hasSize(7);
    }
}
