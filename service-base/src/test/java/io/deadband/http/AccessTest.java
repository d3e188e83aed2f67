package io.deadband.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quarkus.oidc.TokenIntrospection;
import io.vertx.core.MultiMap;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AccessTest {
    private static final FixedTokens TOKENS = new FixedTokens(Optional.of("reader"), Optional.of("writer"));

    @Test
    void aTokenHasItsRoleAsABearerOrAPassword() {
        assertThat(TOKENS.callerOf("bearer  writer")).contains(new Caller(Role.OPERATOR, "writer", null));
        assertThat(TOKENS.callerOf("Basic " + Base64.getEncoder().encodeToString("me:reader".getBytes(UTF_8))))
                .contains(new Caller(Role.ANALYST, "reader", null));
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
