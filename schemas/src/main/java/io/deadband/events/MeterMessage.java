package io.deadband.events;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import io.deadband.forecast.internal.Column;
import io.deadband.forecast.internal.SiteMeters;
import io.deadband.market.Carrier;
import io.deadband.operation.Channel;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads a message on {@code deadband.meters} with no leniency: a number in quotes, or 15.9 minutes, is a sender's mistake. */
final class MeterMessage {

    private MeterMessage() {}

    static MeterEvent read(byte @Nullable [] message) {
        JsonNode root = tree(message);
        Optional<Column> own =
                root.has("aggregator") ? Optional.empty() : Optional.of(Column.of(named(root, Channel.ALL)));
        return new MeterEvent(
                whole(root, "schema_version"),
                text(root, "site"),
                own.map(SiteMeters::idOf).orElseGet(() -> aggregator(root)),
                own.map(column -> column.carrier().orElse(Carrier.ELECTRICITY))
                        .orElseGet(() -> named(root, Carrier.ALL)),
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

    private static String aggregator(JsonNode root) {
        if (SiteMeters.isOne(text(root, "aggregator"))) {
            throw wrong("aggregator", root.path("aggregator"), "left out for one of the site's own meters");
        }
        return text(root, "aggregator");
    }

    private static <T> T named(JsonNode root, List<T> carriers) {
        String name = text(root, "carrier");
        return carriers.stream()
                .filter(carrier -> carrier.toString().equals(name))
                .findFirst()
                .orElseThrow(() -> wrong("carrier", root.path("carrier"), "one of " + carriers));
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
