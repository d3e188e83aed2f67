package io.deadband.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.deadband.events.Json;
import io.deadband.response.Curve;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The history API, as a program calls it. */
abstract class HistoryApiChecks {
    private static final String LA_1 = "/v1/history/sites/park/aggregators/la-1";

    private final Past past;

    HistoryApiChecks(Past past) {
        this.past = past;
    }

    @ParameterizedTest
    @ValueSource(strings = {"/", "/dashboard/app.js", "/webjars/echarts/dist/echarts.min.js", "/v1/history/sites"})
    void onlyAnAnalystGetsIn(String path) throws Exception {
        assertThat(past.get(HttpRequest.newBuilder(URI.create(past.history.url() + path)))
                        .statusCode())
                .isEqualTo(401);
        HttpResponse<String> response = past.get(path, "*/*");
        assertThat(response.statusCode()).isEqualTo(200);
        assertThat(response.headers().firstValue("Content-Security-Policy").orElseThrow())
                .startsWith("default-src 'none'")
                .doesNotContain("unsafe");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            /sites/park/days                                  | from is
            /sites/park/days?from=2026-02-30&to=2026-03-01    | from is
            /sites/park/days?from=2026-04-02&to=2026-04-01    | to is
            /sites/park/days?from=2026-01-01&to=2027-01-02    | at most 366 days
            /sites/park/days/+999999999-01-01/clearings       | day is
            /sites/pa%00rk/days/2026-04-01/clearings          | site is
            /clearings/7/rounds                               | a UUID
            /clearings/0-0-0-0-0/prices                       | round is
            /sites/park/aggregators/la-1/curve?programme=curtail_heat&day=2026-04-01&hour=24 | hour is
            /sites/park/aggregators/la-1/thresholds?programme=x&from=2026-04-01&to=2026-04-01 | one of [shift_electricity
            """)
    void aBadParameterIsRefusedByName(String path, String detail) throws Exception {
        HttpResponse<String> response = past.get("/v1/history" + path, "text/csv");

        assertThat(response.statusCode()).isEqualTo(400);
        assertThat(response.headers().firstValue("Content-Type").orElseThrow()).startsWith("application/problem+json");
        assertThat(response.body()).contains(detail);
    }

    @Test
    void csvKeepsTextFromBecomingAFormulaAndNumbersAsNumbers() throws Exception {
        String id = past.rig
                .sql("select clearing_id from day_summary where day = '2026-04-01'")
                .get(0);

        assertThat(past.get("/v1/history/aggregators/la-2/rejections", "text/csv")
                        .body())
                .contains(",'" + Past.NONSENSE);
        assertThat(past.get("/v1/history/clearings/" + id + "/dispatch", "text/csv")
                        .body())
                .startsWith(
                        "unit,kind,slot,slot_start,local_time,output_kw,level_kwh\r\ngrid,supply,0,2026-03-31T22:00:00Z,00:00:00,")
                .contains("\n'" + Past.BATTERY + ",storage,")
                .containsPattern(",-\\d");
    }

    @Test
    void anUnknownSiteIsNotFound() throws Exception {
        for (String route : List.of(
                "history/sites/nowhere/clearings",
                "sites/nowhere/days/2026-04-01/statement",
                "sites/nowhere/days/2026-04-01/plan")) {
            Web.assertProblem(past.get("/v1/" + route, "application/json"), 404, "no site \"nowhere\"");
        }
    }

    @Test
    void noRowsAreAHeaderAlone() throws Exception {
        assertThat(past.get("/v1/history/sites/park/days/2020-04-01/aggregators", "text/csv")
                        .body())
                .isEqualTo("aggregator,programme\r\n");
    }

    @ParameterizedTest
    @CsvSource({"shift_electricity, 0.015, 0.0008", "substitute_heat, 0.015, 0.0015", "curtail_electricity, 0.30, 0.002"
    })
    void answersLieOnTheCustomersTrueCurve(String programme, double a, double b) throws Exception {
        for (int hour : List.of(1, 6, 12)) {
            JsonNode points = json(LA_1 + "/curve?day=2026-04-01&programme=" + programme + "&hour=" + hour);
            JsonNode last = points.get(points.size() - 1);
            double capKw = last.get("cap_kw").asDouble();
            double stimulus = last.get("stimulus").asDouble();

            assertThat(points.findValuesAsText("day")).contains("2026-03-28", "2026-04-01");
            assertThat(last.get("response_kw").asDouble())
                    .isCloseTo(new Curve(a, a + 2 * b * capKw, capKw).at(stimulus), within(0.02 * capKw));
        }
    }

    @Test
    void thePapersShiftIsJudgedAgainstTheHistoricalPrice() throws Exception {
        JsonNode points = json(LA_1 + "/curve?day=2026-04-03&programme=shift_electricity&hour=12");
        double price = past.results
                .get("2026-04-03")
                .rounds()
                .get(0)
                .prices()
                .electricity()
                .get(12);

        assertThat(points.findValuesAsText("method")).containsOnly("gd-drpr-paper");
        assertThat(points.get(0).get("stimulus").asDouble()).isCloseTo(price - 0.24, within(1e-12));
    }

    @Test
    void openApiDescribesBothForms() throws Exception {
        JsonNode content = json("/q/openapi")
                .get("paths")
                .get("/v1/history/clearings/{id}/rounds")
                .at("/get/responses/200/content");

        assertThat(content.fieldNames()).toIterable().containsExactlyInAnyOrder("application/json", "text/csv");
        assertThat(content.get("application/json").at("/schema/items/$ref").asText())
                .endsWith("/RoundSummary");
    }

    private JsonNode json(String path) throws Exception {
        return Json.read(past.get(path, "application/json").body().getBytes(UTF_8), JsonNode.class);
    }
}
