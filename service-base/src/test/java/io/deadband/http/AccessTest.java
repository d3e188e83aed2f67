package io.deadband.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quarkus.oidc.TokenIntrospection;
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
    void aBearerTokenHasItsRoleAndAPasswordOnlyReads() {
        assertThat(TOKENS.roleOf("bearer  writer")).contains(Role.OPERATOR);
        assertThat(TOKENS.roleOf("Bearer reader")).contains(Role.ANALYST);
        assertThat(TOKENS.roleOf("Basic " + Base64.getEncoder().encodeToString("me:writer".getBytes(UTF_8))))
                .contains(Role.ANALYST);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "writer", "Bearer ", "Bearer write", "Basic !", "Basic Og=="})
    void anythingElseHasNoRole(String header) {
        assertThat(TOKENS.roleOf(header)).isEmpty();
        assertThat(new FixedTokens(Optional.empty(), Optional.empty()).roleOf(header))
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
