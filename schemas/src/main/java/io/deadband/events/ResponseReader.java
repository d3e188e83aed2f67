package io.deadband.events;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.deadband.market.Programme;
import io.deadband.market.Series;
import io.deadband.response.Fault;
import io.deadband.response.Response;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads what an outside party put on its responses topic, trusting none of it. */
public final class ResponseReader {
    public static final int MAX_BYTES = 256 * 1024;
    public static final int MAX_DEPTH = 16;

    /** A 25-hour day in quarters. */
    private static final int MAX_SLOTS = 100;

    private static final int QUOTED = 200;

    // NaN is not JSON, but Python and others write it; reading it lets the rejection name its slot.
    private static final ObjectMapper MAPPER = new ObjectMapper(JsonFactory.builder()
                    .streamReadConstraints(StreamReadConstraints.builder()
                            .maxNestingDepth(MAX_DEPTH)
                            .build())
                    .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
                    .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                    .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
                    .build())
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

    /** What a message turned out to be. */
    public sealed interface Reading {}

    /** A response in good form. Whether it fits its offer is yet to be seen. */
    public record WellFormed(ResponseEvent event) implements Reading {}

    /** A message that is no response, with the offer that it names, if it names one. */
    public record Malformed(@Nullable String offerId, Fault fault) implements Reading {}

    private ResponseReader() {}

    public static Reading read(byte @Nullable [] message) {
        if (message == null) {
            return unreadable("the message has no value (a tombstone); a response is a JSON object");
        }
        if (message.length > MAX_BYTES) {
            return unreadable("the message has " + message.length + " bytes, over the size limit of " + MAX_BYTES);
        }
        try {
            JsonNode root = tree(message);
            return root.isObject() ? read(root) : unreadable("the message is not a JSON object");
        } catch (StreamConstraintsException e) {
            return unreadable(
                    "the message is past the limit of " + MAX_DEPTH + " levels of nesting or 1000 digits in a number");
        } catch (JsonProcessingException e) {
            JsonLocation at = e.getLocation();
            return unreadable("the message is not valid JSON"
                    + (at == null ? "" : " at line " + at.getLineNr() + ", column " + at.getColumnNr()) + ": "
                    + shortened(e.getOriginalMessage().split(" \\(start marker| \\(for root|\n", 2)[0]));
        }
    }

    static JsonNode tree(byte[] message) throws JsonProcessingException {
        return MAPPER.readTree(new String(message, UTF_8).replaceFirst("^\uFEFF", ""));
    }

    private static Reading read(JsonNode root) {
        JsonNode id = root.path("offer_id");
        JsonNode version = root.path("schema_version");
        JsonNode programmes = root.path("response_kw");
        String offerId = id.isTextual() ? shortened(id.asText()) : null;
        if (!version.isNumber() || version.asDouble() != OfferEvent.SCHEMA_VERSION) {
            return new Malformed(
                    offerId,
                    Fault.of(
                            "schema_version",
                            "is " + shown(version) + ", but the known version is " + OfferEvent.SCHEMA_VERSION));
        }
        if (offerId == null) {
            return new Malformed(
                    null, Fault.of("offer_id", "is " + shown(id) + ", but must be the offer's own, as text"));
        }
        if (!programmes.isObject()) {
            return new Malformed(
                    offerId,
                    Fault.of("response_kw", "is " + shown(programmes) + ", but must be an object of programmes"));
        }
        Map<Programme, Series> kw = new EnumMap<>(Programme.class);
        for (Map.Entry<String, JsonNode> field : programmes.properties()) {
            JsonNode values = field.getValue();
            Optional<Programme> programme = Programme.named(field.getKey());
            Optional<Fault> fault =
                    programme.isPresent() ? check(programme.get(), values) : checkUnknown(field.getKey(), values);
            if (fault.isPresent()) {
                return new Malformed(offerId, fault.get());
            }
            programme.ifPresent(known -> kw.put(
                    known,
                    Series.tabulate(values.size(), slot -> values.get(slot).asDouble())));
        }
        return new WellFormed(new ResponseEvent(offerId, new Response(kw)));
    }

    private static Optional<Fault> check(Programme programme, JsonNode values) {
        if (!values.isArray()) {
            return Optional.of(
                    Fault.in(programme, null, "is " + shown(values) + ", but must be an array with one number a slot"));
        }
        if (values.size() > MAX_SLOTS) {
            return Optional.of(Fault.in(
                    programme,
                    null,
                    "has " + values.size() + " values, but no day has more than " + MAX_SLOTS + " slots"));
        }
        return IntStream.range(0, values.size())
                .filter(slot -> !values.get(slot).isNumber()
                        || !Double.isFinite(values.get(slot).asDouble()))
                .mapToObj(slot -> Fault.in(programme, slot, "is " + shown(values.get(slot)) + ", not a finite number"))
                .findFirst();
    }

    /** Unknown fields are ignored, but kW under a misspelt programme would bind their sender to a zero it never meant. */
    private static Optional<Fault> checkUnknown(String name, JsonNode values) {
        return values.isArray() && values.valueStream().anyMatch(value -> value.isNumber() && value.asDouble() != 0)
                ? Optional.of(
                        Fault.of("response_kw." + shortened(name), "is not one of the programmes " + Programme.ALL))
                : Optional.empty();
    }

    private static Malformed unreadable(String reason) {
        return new Malformed(null, new Fault(null, null, reason));
    }

    static String shown(JsonNode value) {
        return value.isMissingNode() ? "missing" : shortened(value.isNumber() ? value.asText() : value.toString());
    }

    private static String shortened(String text) {
        return text.length() <= QUOTED ? text : text.substring(0, QUOTED) + "...";
    }
}
