package io.deadband.events;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.deadband.response.Fault;
import io.deadband.response.Response;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ResponseReaderTest {

    private static Fault fault(String message) {
        return ((ResponseReader.Malformed) ResponseReader.read(message == null ? null : message.getBytes(UTF_8)))
                .fault();
    }

    private static String response(String programmes) {
        return "{\"schema_version\": 1, \"offer_id\": \"x\", \"response_kw\": " + programmes + "}";
    }

    @ParameterizedTest
    @ValueSource(strings = {"NaN", "Infinity", "-Infinity", "1e999", "null", "\"3\"", "true", "[1]"})
    void aValueThatIsNoFiniteNumberIsNamedByFieldAndSlot(String value) {
        Fault fault = fault(response("{\"curtail_heat\": [0, 0, " + value + "]}"));

        assertThat(fault.field()).isEqualTo("response_kw.curtail_heat");
        assertThat(fault.slot()).isEqualTo(2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {"schema_version": 1,                                       | not valid JSON at line 1
            {} {}                                                       | not valid JSON
            {"offer_id": "x", "offer_id": "y"}                          | Duplicate field
            []                                                          | not a JSON object
            ``                                                          | not a JSON object
                                                                        | tombstone
            {"schema_version": 2, "offer_id": "x", "response_kw": {}}   | schema_version is 2
            {"offer_id": "x", "response_kw": {}}                        | schema_version is missing
            {"schema_version": 1, "offer_id": 7, "response_kw": {}}     | offer_id is 7
            {"schema_version": 1, "offer_id": "x"}                      | response_kw is missing
            """)
    void aMessageOutOfFormSaysWhy(String message, String reason) {
        assertThat(fault(message).reason()).contains(reason);
    }

    @Test
    void sizeAndNestingAreLimited() {
        assertThat(fault(" ".repeat(ResponseReader.MAX_BYTES) + response("{}")).reason())
                .contains("size limit of 262144");
        assertThat(fault(response("[".repeat(17) + "]".repeat(17))).reason()).contains("16 levels of nesting");
    }

    @Test
    void unknownFieldsAreIgnoredButKwUnderAMisspeltProgrammeAreNot() {
        assertThat(ResponseReader.read(("\uFEFF{\"note\": [1], "
                                + response("{\"comment\": \"hi\"}").substring(1))
                        .getBytes(UTF_8)))
                .isEqualTo(new ResponseReader.WellFormed(new ResponseEvent("x", Response.NONE)));
        assertThat(fault(response("{\"curtail_haet\": [5]}")).reason())
                .startsWith("response_kw.curtail_haet is not one of");
    }

    @Test
    void noDamageMakesItThrow() {
        var random = new Random(1);
        byte[] sound = Json.write(Samples.response());
        for (int trial = 0; trial < 5000; trial++) {
            byte[] damaged = sound.clone();
            random.ints(3, 0, damaged.length).forEach(at -> damaged[at] = (byte) random.nextInt());

            assertThat(ResponseReader.read(damaged)).isNotNull();
        }
    }
}
