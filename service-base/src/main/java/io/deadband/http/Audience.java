package io.deadband.http;

import io.quarkus.oidc.TokenIntrospection;
import jakarta.json.JsonArray;
import jakarta.json.JsonString;
import jakarta.json.JsonValue;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Whom a token must have been issued for. Without this, any application's token from the same provider would do. */
record Audience(List<String> names) {
    /** Refuses the settings with which Quarkus would check no audience. */
    static Audience required(List<String> names) {
        if (names.isEmpty() || names.contains("any")) {
            throw new IllegalArgumentException(
                    "QUARKUS_OIDC_TOKEN_AUDIENCE must name this application, such as deadband; it cannot be empty or \"any\"");
        }
        return new Audience(names);
    }

    /** Quarkus checks a token that it verifies itself, but not one that the provider has vouched for. */
    boolean admits(@Nullable TokenIntrospection introspection) {
        if (introspection == null) {
            return true;
        }
        JsonValue audience = introspection.getJsonObject().getOrDefault("aud", JsonValue.NULL);
        return (audience instanceof JsonArray several ? several : List.of(audience))
                .stream().anyMatch(value -> value instanceof JsonString name && names.contains(name.getString()));
    }
}
