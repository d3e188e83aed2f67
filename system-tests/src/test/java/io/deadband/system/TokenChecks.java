package io.deadband.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.deadband.embedded.Service;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import org.junit.jupiter.api.Test;

/** An aggregator's token or login opens its own data, and nothing else. */
abstract class TokenChecks {
    private final Tenancy market;

    TokenChecks(Tenancy market) {
        this.market = market;
    }

    /** The routes come from the services' own descriptions, so that a new one is tried too. */
    @Test
    void everyRouteIsClosedToAnotherAggregator() throws Exception {
        List<String> others = List.of(
                market.token("flats"),
                market.provider.token("aggregator:flats", 600),
                market.provider.token("aggregator:offices-2", 600));
        int tried = 0;
        for (Service service : List.of(market.history, market.pricing)) {
            JsonNode paths = Web.json(Web.get(service.url() + "/q/openapi?format=json", market.analyst))
                    .get("paths");
            for (var route : paths.properties()) {
                String path = route.getKey()
                        .replaceAll("(?<=/aggregators/)\\{\\w+}", "offices")
                        .replace("{site}", "plaza")
                        .replace("{day}", "2026-04-01")
                        .replace("{month}", "2026-04")
                        .replaceAll("\\{\\w+}", new UUID(0, 1).toString());
                for (var method : route.getValue().properties()) {
                    for (String token : path.equals("/v1/aggregators") ? List.<String>of() : others) {
                        int refusal = service.equals(market.history) ? 403 : 401;
                        assertThat(call(service, method.getKey(), path, token).statusCode())
                                .as(path)
                                .isEqualTo(refusal);
                        tried++;
                    }
                }
            }
        }
        assertThat(tried).isGreaterThan(150);
        for (String token : others) {
            for (String path : List.of(
                    "/",
                    "/q/metrics",
                    "/q/openapi",
                    "/v1/aggregators/flats/../offices/offers",
                    "/v1/aggregators/flats/%2e%2e/offices/notices",
                    "/tenant/../v1/history/sites",
                    "/v1/aggregators/offices;x/offers",
                    "/v1/history/aggregators/flats/rejections")) {
                assertThat(market.get(path, token).statusCode()).as(path).isEqualTo(403);
            }
            Web.assertProblem(call(market.gateway, "get", "/v1/aggregators/offices/offers", token), 403, "own");
        }
    }

    private static HttpResponse<String> call(Service service, String method, String path, String token)
            throws Exception {
        return Web.send(
                HttpRequest.newBuilder(URI.create(service.url() + path))
                        .method(method.toUpperCase(Locale.ROOT), HttpRequest.BodyPublishers.noBody()),
                token);
    }

    @Test
    void itsOwnTokenOrLoginOpensItsOwnSitesAlone() throws Exception {
        for (String token : List.of(market.token("offices"), market.provider.token("aggregator:offices", 600))) {
            assertThat(market.read("/v1/aggregators", token).findValuesAsText("aggregator"))
                    .containsExactly("offices");
            assertThat(market.read("/v1/aggregators/offices/notices", token).findValuesAsText("aggregator"))
                    .containsOnly("offices");
            assertThat(market.read("/v1/aggregators/offices/sites/plaza/days/2026-04-01", token)
                            .toString())
                    .doesNotContain("flats", "workshop", "profit");
            for (String site : List.of("strict", "nowhere")) {
                for (String route : List.of(
                        "/days/2026-04-01",
                        "/days/today",
                        "/days/2026-04-01/statement",
                        "/months",
                        "/months/2026-04")) {
                    Web.assertProblem(
                            market.get("/v1/aggregators/offices/sites/" + site + route, token),
                            404,
                            "there is no site");
                }
            }
        }
    }

    @Test
    void noTokenThatPricingServiceIsShownSpeaksForAnAggregator() throws Exception {
        String both = market.provider.token("operator\", \"aggregator:offices", 600);
        for (Service service : List.of(market.history, market.gateway)) {
            for (String token : List.of(market.operator, market.analyst, both)) {
                assertThat(call(service, "post", "/v1/aggregators/offices/responses", token)
                                .statusCode())
                        .isEqualTo(403);
                assertThat(call(service, "get", "/v1/aggregators/offices/offers", token)
                                .statusCode())
                        .isEqualTo(403);
            }
        }
        assertThat(market.read("/v1/aggregators/offices/sites/plaza/days/2026-04-01", market.analyst)
                        .has("award"))
                .isTrue();
    }

    @Test
    void aTokenIsAddedChangedAndRevokedWithNoRestart() throws Exception {
        String old = market.token("rotor");
        Files.writeString(market.tokenFile("rotor"), old + "\r\nsecond-token\r\n");
        awaitStatus("second-token", 200);
        awaitStatus(old, 200);

        Files.writeString(market.tokenFile("rotor"), "second-token\n");
        awaitStatus(old, 401);
        awaitStatus("second-token", 200);

        Files.writeString(market.tokenFile("newcomer"), "second-token");
        awaitStatus("second-token", 401);
        Files.delete(market.tokenFile("rotor"));
        awaitStatus("second-token", 403);
        Web.assertProblem(
                Patience.until(
                        () -> market.get("/v1/aggregators/newcomer/offers", "second-token"),
                        answer -> answer.statusCode() != 401),
                503,
                "ask the operator");

        Files.writeString(market.tokenFile("newcomer"), "");
        awaitStatus("second-token", 401);
        awaitStatus("", 401);
    }

    private void awaitStatus(String token, int status) {
        Patience.until(() -> market.get("/v1/aggregators/rotor/offers", token).statusCode(), found -> found == status);
    }
}
