package io.deadband.operator.internal.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.deadband.events.Json;
import io.deadband.files.text.Words;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The body of a message that comes in: a plain value, or JSON with that as {@code value}. Whatever is wrong with it is thrown
 * as an {@link IllegalArgumentException}.
 *
 * @param time when it was measured, or null for the moment that it came
 * @param minutes 0 for a sample. Otherwise the value is the mean of so long from {@code time}
 */
record Payload(String value, @Nullable Instant time, int minutes) {

    private static final int MOST_BYTES = 4096;
    private static final double LARGEST = 1e12;
    private static final Pattern NUMBER = Pattern.compile("[+-]?([0-9]+\\.?[0-9]*|\\.[0-9]+)([eE][+-]?[0-9]+)?");

    static Payload read(byte[] bytes) {
        if (bytes.length > MOST_BYTES) {
            throw new IllegalArgumentException("the message has over " + MOST_BYTES + " bytes");
        }
        String text = new String(bytes, UTF_8).strip();
        if (text.isEmpty()) {
            throw new IllegalArgumentException("the message is empty");
        }
        if (!text.startsWith("{")) {
            return new Payload(text, null, 0);
        }
        JsonNode json = tree(bytes);
        if (!json.path("value").isValueNode()) {
            throw new IllegalArgumentException("the JSON has no number, word or boolean as its value");
        }
        Instant time = json.hasNonNull("time") ? time(json.path("time").asText()) : null;
        return new Payload(
                json.path("value").asText(),
                time,
                json.hasNonNull("minutes") ? minutes(json.path("minutes"), time) : 0);
    }

    private static JsonNode tree(byte[] json) {
        try {
            return Json.read(json, JsonNode.class);
        } catch (UncheckedIOException e) {
            throw new IllegalArgumentException("the message is not valid JSON", e);
        }
    }

    private static Instant time(String text) {
        try {
            if (text.matches("[2-8][0-9]{3}-.*")) {
                return OffsetDateTime.parse(text).toInstant();
            }
        } catch (DateTimeParseException e) {
            // Refused below.
        }
        throw new IllegalArgumentException(
                "time is " + Words.quoted(text) + ", but must have its offset, as 2026-04-01T10:15:00+02:00 has");
    }

    private static int minutes(JsonNode given, @Nullable Instant start) {
        if (!given.isInt() || given.intValue() < 1 || given.intValue() > 60) {
            throw new IllegalArgumentException("minutes must be a whole number from 1 to 60");
        }
        if (start == null || !start.equals(start.truncatedTo(ChronoUnit.MINUTES))) {
            throw new IllegalArgumentException("minutes needs a time on a whole minute, at which they start");
        }
        return given.intValue();
    }

    double number() {
        if (!NUMBER.matcher(value).matches() || Math.abs(Double.parseDouble(value)) > LARGEST) {
            throw new IllegalArgumentException(
                    Words.quoted(value) + " is not a number from -1e12 to 1e12, with a decimal point and no unit");
        }
        return Double.parseDouble(value);
    }

    boolean isOn() {
        if (!value.matches("(?i)true|false|on|off|[01](\\.0+)?")) {
            throw new IllegalArgumentException(Words.quoted(value) + " is none of true, false, on, off, 1 and 0");
        }
        return value.matches("(?i)true|on|1.*");
    }
}
