package io.deadband.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.deadband.http.internal.Credentials;
import jakarta.inject.Singleton;
import java.security.MessageDigest;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jspecify.annotations.Nullable;

/** One secret token for each role, where there is no OIDC provider. With none set, none is accepted. */
@Singleton
class FixedTokens {
    private final Map<Role, byte[]> tokens = new EnumMap<>(Role.class);

    FixedTokens(
            @ConfigProperty(name = "deadband.token.analyst") Optional<String> analyst,
            @ConfigProperty(name = "deadband.token.operator") Optional<String> operator) {
        analyst.ifPresent(token -> tokens.put(Role.ANALYST, token.getBytes(UTF_8)));
        operator.ifPresent(token -> tokens.put(Role.OPERATOR, token.getBytes(UTF_8)));
    }

    /** Whom an Authorization header proves. A browser gives the token as a password. */
    Optional<Caller> callerOf(@Nullable String authorization) {
        return Credentials.in(authorization)
                .map(Credentials::secret)
                .flatMap(token -> holderOf(token).map(role -> new Caller(role, token, null, Set.of())));
    }

    private Optional<Role> holderOf(String token) {
        return tokens.entrySet().stream()
                .filter(entry -> MessageDigest.isEqual(entry.getValue(), token.getBytes(UTF_8)))
                .map(Map.Entry::getKey)
                .max(Role::compareTo);
    }
}
