package io.deadband.history.tables;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.deadband.events.Json;
import io.deadband.site.PlantState;
import org.jspecify.annotations.Nullable;

/** A plant's state as the JSON that its column holds. */
final class States {

    /** For a {@code jsonb} column that is written as text. */
    static final String AS_JSONB = "cast(? as jsonb)";

    private States() {}

    static @Nullable String json(@Nullable PlantState state) {
        return state == null ? null : new String(Json.write(state), UTF_8);
    }

    static @Nullable PlantState of(@Nullable String json) {
        return json == null ? null : Json.read(json.getBytes(UTF_8), PlantState.class);
    }
}
