package io.deadband.http.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Base64;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What an Authorization header gives.
 *
 * @param user that of HTTP Basic, or null for a bearer token
 */
public record Credentials(@Nullable String user, String secret) {
    public static Optional<Credentials> in(@Nullable String authorization) {
        String[] parts = Objects.toString(authorization, "").split(" +", 2);
        if (parts.length == 2 && parts[0].equalsIgnoreCase("Bearer")) {
            return Optional.of(new Credentials(null, parts[1]));
        }
        if (parts.length == 2 && parts[0].equalsIgnoreCase("Basic")) {
            try {
                String login = new String(Base64.getDecoder().decode(parts[1]), UTF_8);
                int colon = login.indexOf(':');
                return Optional.of(new Credentials(login.substring(0, Math.max(0, colon)), login.substring(colon + 1)));
            } catch (IllegalArgumentException e) {
                return Optional.empty();
            }
        }
        return Optional.empty();
    }

    @Override
    public String toString() {
        return String.valueOf(user);
    }
}
