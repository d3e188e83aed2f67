package io.deadband.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quarkus.oidc.TokenIntrospection;
import io.vertx.core.MultiMap;
import io.vertx.core.http.HttpMethod;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AccessTest {
    private static final FixedTokens TOKENS = new FixedTokens(Optional.of("reader"), Optional.of("writer"));

    @Test
    void aTokenHasItsRoleAsABearerOrAPassword() {
        assertThat(TOKENS.callerOf("bearer  writer")).contains(new Caller(Role.OPERATOR, "writer", null, Set.of()));
        assertThat(TOKENS.callerOf("Basic " + Base64.getEncoder().encodeToString("me:reader".getBytes(UTF_8))))
                .contains(new Caller(Role.ANALYST, "reader", null, Set.of()));
    }

    @ParameterizedTest
    @CsvSource({
        "Bearer t,,cross-site,true",
        "Basic t,fetch,same-origin,true",
        ",fetch,,true",
        "Basic t,,,false",
        "Basic t,,same-origin,false",
        ",,,false",
        "Basic t,fetch,same-site,false",
        "Basic t,fetch,cross-site,false"
    })
    void whatABrowserSendsByItselfChangesNothing(
            String authorization, String requestedWith, String fetchSite, boolean allowed) {
        MultiMap headers = MultiMap.caseInsensitiveMultiMap();
        Optional.ofNullable(authorization).ifPresent(value -> headers.add("authorization", value));
        Optional.ofNullable(requestedWith).ifPresent(value -> headers.add("x-requested-with", value));
        Optional.ofNullable(fetchSite).ifPresent(value -> headers.add("sec-fetch-site", value));

        assertThat(Forgery.isRuledOut(headers)).isEqualTo(allowed);
    }

    @ParameterizedTest
    @CsvSource({
        "GET,/v1/aggregators/acme/offers,true",
        "POST,/v1/aggregators/acme/responses,true",
        "GET,/v1/aggregators,true",
        "GET,/tenant/,true",
        "GET,/dashboard/dom.js,true",
        "GET,/v1/aggregators/acme-2/offers,false",
        "GET,/v1/aggregators/ACME/offers,false",
        "GET,/v1/aggregators/acme;x/offers,false",
        "POST,/v1/aggregators,false",
        "GET,/v1/history/aggregators/acme/rejections,false",
        "GET,/v1/sites/park/days/2026-04-01/statement,false",
        "GET,/index.html,false"
    })
    void anAggregatorReachesOnlyItsOwnRoutes(String method, String path, boolean allowed) {
        MultiMap bearer = MultiMap.caseInsensitiveMultiMap().add("Authorization", "Bearer t");

        assertThat(Access.refusal(Caller.ofAggregator("acme", "t"), HttpMethod.valueOf(method), path, bearer)
                        .isEmpty())
                .isEqualTo(allowed);
    }

    @Test
    void aTenantsStoredPasswordAnswersNoOffer() {
        MultiMap stored = MultiMap.caseInsensitiveMultiMap().add("Authorization", "Basic dDp0");

        assertThat(Access.refusal(
                        Caller.ofAggregator("acme", "t"), HttpMethod.POST, "/v1/aggregators/acme/responses", stored))
                .isPresent();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "writer", "Bearer ", "Bearer write", "Basic !", "Basic Og=="})
    void anythingElseHasNoRole(String header) {
        assertThat(TOKENS.callerOf(header)).isEmpty();
        assertThat(new FixedTokens(Optional.empty(), Optional.empty()).callerOf(header))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"aud": "deadband"}           | true
            {"aud": ["wiki", "deadband"]} | true
            {"aud": "wiki"}               | false
            {"aud": []}                   | false
            {"active": true}              | false
            """)
    void aTokenThatTheProviderVouchesForMustNameTheAudience(String claims, boolean admitted) {
        assertThat(Audience.required(List.of("deadband")).admits(new TokenIntrospection(claims)))
                .isEqualTo(admitted);
    }

    @Test
    void theAudienceCannotBeSwitchedOff() {
        for (List<String> names : List.of(List.<String>of(), List.of("any"))) {
            assertThatThrownBy(() -> Audience.required(names)).hasMessageContaining("QUARKUS_OIDC_TOKEN_AUDIENCE");
        }
    }
}
