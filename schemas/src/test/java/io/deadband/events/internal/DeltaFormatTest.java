package io.deadband.events.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.deadband.events.Json;
import java.util.Arrays;
import java.util.Base64;
import java.util.Random;
import org.junit.jupiter.api.Test;

class DeltaFormatTest {
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;
    private static final double[] AWKWARD = {
        0.0, -0.0, Double.MIN_VALUE, Double.MAX_VALUE, -Double.MAX_VALUE, 1e19, 0.1 + 0.2
    };

    private static final JsonNode BASE = tree("""
            {"kept": "a", "unit": {"kw": [1.5, 2.718281828459045, 0.0, 7.25], "fuel": [4.5, 8.154845485377136, 0.0, 21.75]},
             "cost": 3.141592653589793, "more": {}}""");
    private static final JsonNode NEXT = tree("""
            {"kept": "a", "unit": {"kw": [1.5, 2.7182818284, 1.4142135623730951, -7.5], "fuel": [4.5, 8.1548454852, 4.242640687119286, -22.5]},
             "cost": 3.1415926535897, "more": {"list": [null, true, false, -70000, "é"]}}""");

    /** {@link #NEXT} against {@link #BASE}, with every tag, as version 2 of the journal has it. It is never to be written anew. */
    private static final byte[] STORED = Base64.getDecoder()
            .decode(
                    "ePnM8t1JY2TjANnDyMKSXc7CwcCgrCE4lZEDZBkLBxODgYEBB0ijEkcuMEyYmDhyMotLmLlY2dk47x/l4GA5vBIAq6EOvbsOBJp3/sw8Qe1/owE=");

    private static JsonNode tree(String json) {
        return Json.read(json.getBytes(UTF_8), JsonNode.class);
    }

    @Test
    void storedBytesStillRead() {
        assertThat(DeltaReader.read(STORED, BASE)).hasToString(NEXT.toString());
    }

    @Test
    void aLaterReleaseMayAddFieldsToTheBaseAndListThemInAnotherOrder() {
        ObjectNode later = NODES.objectNode().put("added", 0).put("cost", 0);
        later.setAll((ObjectNode) BASE);

        assertThat(DeltaReader.read(STORED, later))
                .isEqualTo(NEXT.<ObjectNode>deepCopy().put("added", 0));
    }

    @Test
    void bytesThatAreCutShortOrLackTheirBaseAreRefused() {
        for (int length = 0; length < STORED.length; length++) {
            byte[] cut = Arrays.copyOf(STORED, length);
            assertThatThrownBy(() -> DeltaReader.read(cut, BASE))
                    .isInstanceOf(IllegalArgumentException.class)
                    .hasNoCause();
        }
        assertThatThrownBy(() -> DeltaReader.read(STORED, MissingNode.getInstance()))
                .hasMessageContaining("does not fit its base");
    }

    @Test
    void anyTreeComesBackToTheLastBitFromAnyBase() {
        var random = new Random(19);
        for (int trial = 0; trial < 2_000; trial++) {
            JsonNode base = trial % 10 == 0 ? MissingNode.getInstance() : node(random, 3);
            JsonNode tree = changed(base, random);
            String baseBefore = base.toString();

            assertThat(DeltaReader.read(DeltaWriter.write(tree, base), base)).hasToString(tree.toString());
            assertThat(base).hasToString(baseBefore);
        }
    }

    private static JsonNode changed(JsonNode base, Random random) {
        if (base.isMissingNode() || random.nextInt(6) == 0) {
            return node(random, 2);
        }
        if (base.isObject()) {
            ObjectNode object = NODES.objectNode();
            base.forEachEntry((key, value) -> object.set(key, changed(value, random)));
            return random.nextInt(6) == 0 ? object.without("k0") : object;
        }
        if (base.isArray()) {
            ArrayNode array = NODES.arrayNode();
            base.forEach(value -> array.add(changed(value, random)));
            return random.nextInt(6) == 0 ? array.add(number(random)) : array;
        }
        return base.isDouble() && random.nextBoolean() ? NODES.numberNode(base.doubleValue() * 0.999) : base;
    }

    private static JsonNode node(Random random, int depth) {
        return switch (random.nextInt(depth == 0 ? 6 : 12)) {
            case 0 -> random.nextBoolean() ? NODES.nullNode() : NODES.booleanNode(random.nextBoolean());
            case 1 -> NODES.numberNode(random.nextLong() >> random.nextInt(64));
            case 2 -> NODES.textNode("热".repeat(random.nextInt(60)));
            case 3 -> NODES.numberNode(number(random));
            case 4, 5 -> multiples(random);
            case 6 -> NODES.arrayNode().add(node(random, depth - 1)).add(node(random, depth - 1));
            default -> {
                ObjectNode object = NODES.objectNode();
                for (int key = random.nextInt(5); key > 0; key--) {
                    object.set("k" + random.nextInt(5), node(random, depth - 1));
                }
                yield object;
            }
        };
    }

    /** A series and a multiple of it. */
    private static JsonNode multiples(Random random) {
        ObjectNode object = NODES.objectNode();
        ArrayNode kw = object.putArray("kw");
        ArrayNode fuel = object.putArray("fuel");
        for (int slot = random.nextInt(8); slot > 0; slot--) {
            double value = number(random);
            kw.add(value);
            fuel.add(value * -0.38);
        }
        return object;
    }

    private static double number(Random random) {
        return switch (random.nextInt(3)) {
            case 0 -> AWKWARD[random.nextInt(AWKWARD.length)];
            case 1 -> random.nextInt(-99_999, 99_999) / 100.0;
            default -> 1_000 * random.nextGaussian();
        };
    }
}
