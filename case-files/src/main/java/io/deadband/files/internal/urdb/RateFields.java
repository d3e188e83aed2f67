package io.deadband.files.internal.urdb;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.deadband.files.InputException;
import io.deadband.files.Limits;
import io.deadband.files.Problems;
import io.deadband.files.Upload;
import io.deadband.files.text.Decoded;
import io.deadband.files.text.Words;
import io.deadband.market.Hourly;
import io.deadband.site.Rolling;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** The fields of one rate. It remembers which have been asked for, so that all others can be named. */
final class RateFields {

    /** One value for each hour of each month, on weekdays and at weekends. */
    record Schedule(List<List<Integer>> weekdays, List<List<Integer>> weekends) {
        Stream<Integer> periods() {
            return Stream.concat(weekdays.stream(), weekends.stream()).flatMap(List::stream);
        }
    }

    private static final ObjectMapper JSON = JsonMapper.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .build();

    private final Problems problems;
    private final JsonNode rate;
    private final Set<String> asked = new HashSet<>();

    /** Takes a rate by itself, or a reply of OpenEI's API that lists one. */
    RateFields(Upload file) {
        problems = new Problems(file.name());
        JsonNode root = parse(Decoded.of(file.content(), problems).text());
        JsonNode items = root.has("items") ? root.get("items") : root;
        if (items.isArray() && items.size() != 1) {
            throw problems.fatal("", "lists " + items.size() + " rates. Give a file with one");
        }
        rate = items.isArray() ? items.get(0) : items;
    }

    private JsonNode parse(String text) {
        try {
            return JSON.readTree(text);
        } catch (JsonProcessingException e) {
            throw problems.fatal(
                    e.getLocation() == null ? "" : "line " + e.getLocation().getLineNr(),
                    "is not JSON: " + e.getOriginalMessage().lines().findFirst().orElse(""));
        }
    }

    JsonNode get(String field) {
        asked.add(field);
        return rate.path(field);
    }

    boolean has(String field) {
        return !isBlank(get(field));
    }

    /** Those that hold something and that nobody has asked for, in the file's order. */
    List<Map.Entry<String, JsonNode>> unasked() {
        return rate.propertyStream()
                .filter(field -> !asked.contains(field.getKey()) && !isBlank(field.getValue()))
                .toList();
    }

    private static boolean isBlank(JsonNode value) {
        return value.isMissingNode()
                || value.isNull()
                || (value.isContainerNode() ? value.isEmpty() : value.asText().isBlank());
    }

    InputException wrong(String place, String cause) {
        return problems.fatal(place, cause);
    }

    /** Zero for a value that is left out. */
    BigDecimal number(JsonNode value, String place) {
        if (isBlank(value)) {
            return BigDecimal.ZERO;
        }
        String text = value.asText().strip();
        if (!text.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,2})?")
                || Math.abs(Double.parseDouble(text)) > Limits.MAGNITUDE) {
            throw wrong(
                    place,
                    Words.quoted(value.isValueNode() ? text : value.toString()) + " is not a number, or is too large");
        }
        return new BigDecimal(text);
    }

    /** Twelve numbers, which are zeros if the field is left out. */
    List<BigDecimal> byMonth(String field) {
        return has(field)
                ? list(get(field), Rolling.MONTHS, field)
                        .map(value -> number(value, field))
                        .toList()
                : Collections.nCopies(Rolling.MONTHS, BigDecimal.ZERO);
    }

    /** @param kind {@code energy} or {@code demand} */
    Schedule schedule(String kind, int periods) {
        return new Schedule(byHour(kind + "weekdayschedule", periods), byHour(kind + "weekendschedule", periods));
    }

    private List<List<Integer>> byHour(String field, int periods) {
        return list(get(field), Rolling.MONTHS, field)
                .map(month -> periods(month, Hourly.HOURS, periods, field))
                .toList();
    }

    /** So many numbers of periods, which count from 0. */
    List<Integer> periods(JsonNode values, int count, int periods, String place) {
        return list(values, count, place)
                .map(value -> {
                    if (!value.canConvertToExactIntegral()
                            || !value.canConvertToInt()
                            || value.asInt() < 0
                            || value.asInt() >= periods) {
                        throw wrong(
                                place,
                                Words.shown(value.toString()) + " is none of the periods, which are 0 to "
                                        + (periods - 1));
                    }
                    return value.asInt();
                })
                .toList();
    }

    private Stream<JsonNode> list(JsonNode values, int count, String place) {
        if (!values.isArray() || values.size() != count) {
            throw wrong(
                    place,
                    values.isMissingNode()
                            ? "is missing"
                            : "needs a list of " + count
                                    + (count == Hourly.HOURS ? " hours in each month" : " months"));
        }
        return values.valueStream();
    }
}
