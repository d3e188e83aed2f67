package io.deadband.history.internal.openadr;

import com.fasterxml.jackson.annotation.JacksonAnnotationsInside;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The objects of the specification, with the fields that are used here. */
public final class Oadr {
    static final String BASE = "/openadr3/3.1.0";

    private Oadr() {}

    /** The specification's names are in camel case, and it lets few of them be null. */
    @Retention(RetentionPolicy.RUNTIME)
    @JacksonAnnotationsInside
    @JsonNaming(PropertyNamingStrategies.LowerCamelCaseStrategy.class)
    @JsonInclude(JsonInclude.Include.NON_NULL)
    @interface Spelling {}

    /** What every object has. */
    @Spelling
    public record Metadata(String id, String objectType, Instant createdDateTime, Instant modificationDateTime) {}

    /** One carrier of one site. */
    @Spelling
    public record Program(@JsonUnwrapped Metadata metadata, String programName, List<Descriptor> payloadDescriptors) {}

    /** A day's tariff, or with a target that aggregator's awarded load. */
    @Spelling
    public record Event(
            @JsonUnwrapped Metadata metadata,
            String programID,
            String eventName,
            @Nullable List<String> targets,
            List<Descriptor> payloadDescriptors,
            Period intervalPeriod,
            List<Interval> intervals) {}

    /** An aggregator. */
    @Spelling
    public record Ven(@JsonUnwrapped Metadata metadata, String venName, String clientID, List<String> targets) {}

    /** What the values of one type of payload are in. */
    @Spelling
    public record Descriptor(
            String objectType,
            String payloadType,
            String units,
            @Nullable String currency) {
        static Descriptor of(String payloadType, String units, @Nullable String currency) {
            return new Descriptor("EVENT_PAYLOAD_DESCRIPTOR", payloadType, units, currency);
        }

        static List<Descriptor> ofATariff(String currency) {
            return List.of(of("PRICE", "KWH", currency), of("CURTAILMENT_INCENTIVE", "KWH", currency));
        }
    }

    /** A stretch of time, whose duration is written as in ISO 8601. */
    @Spelling
    public record Period(Instant start, String duration) {}

    /** One slot. */
    @Spelling
    public record Interval(int id, Period intervalPeriod, List<Payload> payloads) {}

    /** One value of a slot. */
    @Spelling
    public record Payload(String type, List<Double> values) {}
}
