package io.deadband.events;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SchemaLocation;
import com.networknt.schema.SchemaValidatorsConfig;
import com.networknt.schema.SpecVersion;
import io.deadband.market.Programme;
import io.deadband.market.Series;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SchemaTest {
    private static JsonNode tree(byte[] json) {
        return Json.read(json, JsonNode.class);
    }

    /** Holds an event to its schema both ways: it is valid, and has no field that the schema lacks. */
    private static void assertFits(String name, Object event) {
        var schema = JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V7)
                .getSchema(
                        SchemaLocation.of("classpath:io/deadband/events/" + name + ".schema.json"),
                        SchemaValidatorsConfig.builder()
                                .formatAssertionsEnabled(true)
                                .build());
        JsonNode json = tree(Json.write(event));
        JsonNode described = schema.getSchemaNode()
                .path("oneOf")
                .valueStream()
                .filter(kind -> kind.at("/properties/type/const").equals(json.get("type")))
                .findAny()
                .orElse(schema.getSchemaNode());

        assertThat(schema.validate(json)).as(json.toString()).isEmpty();
        assertThat(json.fieldNames())
                .toIterable()
                .containsExactlyInAnyOrderElementsOf(
                        () -> described.get("properties").fieldNames());
    }

    @Test
    void theGuidesExchangeHasEveryField() throws IOException {
        String[] blocks = Files.readString(Path.of("../docs/aggregators.md")).split("```(json)?\n", -1);
        List<String> kinds = List.of("offer", "response", "notice");
        for (int place = 0; place < kinds.size(); place++) {
            assertFits(
                    kinds.get(place), Json.read(blocks[blocks.length - 6 + 2 * place].getBytes(UTF_8), JsonNode.class));
        }
    }

    @Test
    void offersAndResponsesFitTheirSchemasAndReadBack() {
        assertFits("offer", Samples.offer());
        assertFits("response", Samples.response());
        assertFits("meter", Samples.meter());

        assertThat(Json.read(Json.write(Samples.offer()), OfferEvent.class)).isEqualTo(Samples.offer());
        assertThat(ResponseReader.read(Json.write(Samples.response())))
                .isEqualTo(new ResponseReader.WellFormed(Samples.response()));
    }

    @Test
    void anOfferCarriesAFleetsRestrictions() {
        OfferEvent event = Samples.offerToAFleet();

        assertFits("offer", event);
        assertThat(event.maxRatesBySlot().get(Programme.SHIFT_ELECTRICITY).between(1, 5))
                .isEqualTo(Series.of(0.01, 0.02, 0.02, 0.03));
        assertThat(Json.read(Json.write(event), OfferEvent.class).toOffer().restrictions())
                .isEqualTo(Map.of(Programme.SHIFT_ELECTRICITY, Samples.FLEET));
    }

    @Test
    void theTwoHoursOfAClockChangeAreToldApart() {
        assertThat(tree(Json.write(Samples.offer())).get("slots").toString())
                .contains("\"2026-10-25T02:00:00+02:00\",\"2026-10-25T02:00:00+01:00\"");
    }

    @Test
    void everyNoticeAndEntryFitsItsSchemaAndReadsBack() {
        assertThat(Samples.notices())
                .hasSameSizeAs(Notice.class.getPermittedSubclasses())
                .allSatisfy(notice -> {
                    assertFits("notice", notice);
                    assertThat(Json.read(Json.write(notice), Notice.class)).isEqualTo(notice);
                });
        assertThat(Samples.entries())
                .hasSameSizeAs(Entry.class.getAnnotation(JsonSubTypes.class).value())
                .allSatisfy(entry -> {
                    assertFits("journal", entry);
                    assertThat(Json.read(Json.write(entry), Entry.class)).isEqualTo(entry);
                });
    }

    /** The file holds entries as version 0.1 wrote them to users' topics. It is never to be written anew. */
    @Test
    void storedEntriesStillReadWholeAndKeepTheirDigest() throws IOException {
        List<String> lines;
        try (InputStream stored = SchemaTest.class.getResourceAsStream("journal-0.1.jsonl")) {
            lines = new String(stored.readAllBytes(), UTF_8).lines().toList();
        }
        List<Entry> entries = lines.stream()
                .map(line -> Json.read(line.getBytes(UTF_8), Entry.class))
                .toList();

        for (int i = 0; i < lines.size(); i++) {
            assertContains(tree(Json.write(entries.get(i))), tree(lines.get(i).getBytes(UTF_8)));
        }
        assertThat(Json.digest(((Entry.Requested) entries.get(0)).inputs()))
                .isEqualTo(((Entry.Opened) entries.get(3)).inputsDigest());
    }

    private static void assertContains(JsonNode now, JsonNode stored) {
        if (stored.isObject()) {
            stored.properties().forEach(field -> assertContains(now.path(field.getKey()), field.getValue()));
        } else if (stored.isArray()) {
            assertThat(now.size()).isEqualTo(stored.size());
            IntStream.range(0, stored.size()).forEach(i -> assertContains(now.get(i), stored.get(i)));
        } else {
            assertThat(now).isEqualTo(stored);
        }
    }

    @Test
    void theAsyncApiDocumentNamesTheRealTopicsAndSchemas() throws IOException {
        JsonNode channels = new YAMLMapper()
                .readTree(SchemaTest.class.getResourceAsStream("asyncapi.yaml"))
                .get("channels");

        assertThat(channels.findValuesAsText("address")).isEqualTo(Topics.of("{id}"));
        assertThat(channels.findValues("payload"))
                .hasSize(3)
                .allSatisfy(payload -> assertThat(
                                SchemaTest.class.getResource(payload.get("$ref").asText()))
                        .isNotNull());
    }
}
