package io.deadband.events;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializerProvider;
import io.deadband.delivery.Readings;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;

/** Readings as the journal keeps them: a JSON array, which from a few runs on is deflated and written in Base64. */
final class PackedReadings {

    private static final int FEWEST = 3;

    /** An entry is full at so many runs, or so many values. */
    private static final int RUNS = 5_000;

    private static final int VALUES = 40_000;

    private PackedReadings() {}

    static boolean arePacked(List<Readings> readings) {
        return readings.size() >= FEWEST;
    }

    /** Lots that each fit a record of 1 MiB. */
    static List<List<Readings>> parts(List<Readings> readings) {
        List<List<Readings>> parts = new ArrayList<>();
        for (int from = 0, to = 0, values = 0; to < readings.size(); ) {
            values += readings.get(to++).run().values().size();
            if (to == readings.size() || to - from == RUNS || values >= VALUES) {
                parts.add(readings.subList(from, to));
                from = to;
                values = 0;
            }
        }
        return parts;
    }

    static final class Writer extends JsonSerializer<List<Readings>> {

        @Override
        public void serialize(List<Readings> readings, JsonGenerator json, SerializerProvider provider)
                throws IOException {
            if (!arePacked(readings)) {
                provider.defaultSerializeValue(readings, json);
                return;
            }
            var packed = new ByteArrayOutputStream();
            try (var deflating = new DeflaterOutputStream(packed)) {
                deflating.write(Json.write(readings));
            }
            json.writeBinary(packed.toByteArray());
        }
    }

    static final class Reader extends JsonDeserializer<List<Readings>> {

        @Override
        public List<Readings> deserialize(JsonParser json, DeserializationContext context) throws IOException {
            if (!json.hasToken(JsonToken.VALUE_STRING)) {
                return List.of(context.readValue(json, Readings[].class));
            }
            try (var inflating = new InflaterInputStream(new ByteArrayInputStream(json.getBinaryValue()))) {
                return List.of(Json.read(inflating.readAllBytes(), Readings[].class));
            }
        }
    }
}
