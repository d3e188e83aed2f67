package io.deadband.events;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import io.deadband.market.Carrier;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads a message on {@code deadband.meters} with no leniency: a number in quotes, or 15.9 minutes, is a sender's mistake. */
final class MeterMessage {

    private MeterMessage() {}

    static MeterEvent read(byte @Nullable [] message) {
        JsonNode root = tree(message);
        return new MeterEvent(
                whole(root, "schema_version"),
                text(root, "site"),
                text(root, "aggregator"),
                carrier(root),
                start(root),
                whole(root, "minutes"),
                values(root, "kw"),
                values(root, "kwh"),
                values(root, "register_kwh"),
                root.hasNonNull("direction") ? text(root, "direction") : null);
    }

    private static JsonNode tree(byte @Nullable [] message) {
        try {
            JsonNode root = message == null ? null : ResponseReader.tree(message);
            if (root == null || !root.isObject()) {
                throw new IllegalArgumentException(
                        message == null ? "the message is empty" : "the message is not a JSON object");
            }
            return root;
        } catch (JsonProcessingException e) {
            throw new IllegalArgumentException("the message is not valid JSON: " + e.getOriginalMessage());
        }
    }

    private static int whole(JsonNode root, String field) {
        JsonNode value = root.path(field);
        if (!value.isNumber() || value.asDouble() != value.asInt()) {
            throw wrong(field, value, "a whole number");
        }
        return value.asInt();
    }

    private static String text(JsonNode root, String field) {
        JsonNode value = root.path(field);
        if (!value.isTextual()) {
            throw wrong(field, value, "text");
        }
        return value.asText();
    }

    private static Carrier carrier(JsonNode root) {
        String name = text(root, "carrier");
        return Carrier.ALL.stream()
                .filter(carrier -> carrier.toString().equals(name))
                .findFirst()
                .orElseThrow(() -> wrong("carrier", root.path("carrier"), "one of " + Carrier.ALL));
    }

    private static OffsetDateTime start(JsonNode root) {
        try {
            return OffsetDateTime.parse(text(root, "start"));
        } catch (DateTimeParseException e) {
            throw wrong("start", root.path("start"), "a time with its offset, such as 2026-04-01T00:00:00+02:00");
        }
    }

    private static @Nullable List<@Nullable Double> values(JsonNode root, String field) {
        JsonNode array = root.path(field);
        if (array.isMissingNode() || array.isNull()) {
            return null;
        }
        if (!array.isArray()) {
            throw wrong(field, array, "an array");
        }
        List<@Nullable Double> values = new ArrayList<>();
        for (JsonNode value : array) {
            if (!value.isNull() && !value.isNumber()) {
                throw wrong(field + "[" + values.size() + "]", value, "a number, or null for no reading");
            }
            values.add(value.isNull() ? null : value.asDouble());
        }
        return values;
    }

    private static IllegalArgumentException wrong(String field, JsonNode value, String wanted) {
        return new IllegalArgumentException(field + " is " + ResponseReader.shown(value) + ", but must be " + wanted);
    }
}
