package io.deadband.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.deadband.embedded.Service;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Who gets in over HTTP. */
abstract class AccessChecks {
    private final Market market;

    AccessChecks(Market market) {
        this.market = market;
    }

    @Test
    void nothingButHealthIsOpenAndAnAnalystOnlyReads() throws Exception {
        for (Service service : List.of(market.pricing, market.history)) {
            assertThat(Web.get(service.url() + "/q/health/live", null).statusCode())
                    .isEqualTo(200);
            for (String path : List.of(
                    "/",
                    "/q/metrics",
                    "/q/openapi",
                    "/v1/sites/park/days/2026-04-01",
                    "/q/health/../metrics",
                    "/nowhere")) {
                Web.assertProblem(Web.get(service.url() + path, null), 401, "token");
                Web.assertProblem(Web.get(service.url() + path, "wrong"), 401, "token");
            }
            assertThat(Web.get(service.url() + "/q/openapi", market.analyst).body())
                    .contains("/v1/sites/{site}/");
        }
        Web.assertProblem(
                Web.post(market.pricing.url() + "/v1/sites/park/forecasts", market.analyst, Web.CSV, new byte[1]),
                403,
                "operator");
    }

    @Test
    void anOidcTokenHasTheRoleOfItsGroup() throws Exception {
        String url = market.pricing.url() + "/v1/sites/park/forecasts";
        byte[] file = "time,electricity_kw,grid_price\nsoon,1,1\n".getBytes(UTF_8);

        Web.assertProblem(Web.post(url, market.provider.token("operator", 600), Web.CSV, file), 400, "soon");
        Web.assertProblem(Web.post(url, market.provider.token("analyst", 600), Web.CSV, file), 403, "operator");
        Web.assertProblem(
                Web.get(market.pricing.url() + "/q/metrics", market.provider.token("visitor", 600)), 403, "analyst");
        Web.assertProblem(Web.post(url, market.provider.token("operator", -600), Web.CSV, file), 401, "token");
        Web.assertProblem(Web.post(url, new OidcProvider().token("operator", 600), Web.CSV, file), 401, "token");
    }

    @Test
    void anOidcTokenForAnotherApplicationOrForNoneIsRefused() throws Exception {
        String url = market.pricing.url() + "/q/metrics";

        assertThat(Web.get(url, market.provider.token("operator", 600, "\"wiki\", \"deadband\""))
                        .statusCode())
                .isEqualTo(200);
        Web.assertProblem(Web.get(url, market.provider.token("operator", 600, "\"wiki\"")), 401, "token");
        Web.assertProblem(Web.get(url, market.provider.token("operator", 600, "")), 401, "token");
    }

    @Test
    void pricesAloneMayBeOpenedToAnyone() throws Exception {
        String day = "/v1/sites/nowhere/days/2026-04-01";

        Web.assertProblem(Web.get(market.history.url() + day + "/prices", null), 404, "no settled prices");
        Web.assertProblem(Web.get(market.history.url() + day + "/prices/../statement", null), 401, "token");
        Web.assertProblem(Web.get(market.pricing.url() + day + "/prices", null), 401, "token");
    }
}
