package io.deadband.events.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.deadband.events.Topics;
import io.deadband.events.internal.DeltaFormat.Proportion;
import java.io.ByteArrayOutputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/** Reads the {@link DeltaFormat}. */
final class DeltaReader {
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

    private final ByteBuffer shape;
    private final ByteBuffer residuals;
    private final List<double[]> series = new ArrayList<>();

    private DeltaReader(ByteBuffer shape, ByteBuffer residuals) {
        this.shape = shape;
        this.residuals = residuals;
    }

    /**
     * The tree, which shares its unchanged nodes with the base.
     *
     * @throws IllegalArgumentException if the bytes are not in this form, or need a node that the base lacks
     */
    static JsonNode read(byte[] bytes, JsonNode base) {
        try {
            ByteBuffer rest = ByteBuffer.wrap(bytes);
            var reader = new DeltaReader(inflate(rest), rest);
            JsonNode tree = reader.node(base);
            require(!reader.shape.hasRemaining() && !rest.hasRemaining(), "has bytes left over");
            return tree;
        } catch (DataFormatException | BufferUnderflowException e) {
            // No cause is attached, since history-store tries again for ever after a checked one.
            throw new IllegalArgumentException("the packed value is damaged: " + e);
        }
    }

    /** Leaves the input at the end of the zlib stream. */
    private static ByteBuffer inflate(ByteBuffer input) throws DataFormatException {
        var inflated = new ByteArrayOutputStream();
        var inflater = new Inflater();
        try {
            inflater.setInput(input);
            byte[] chunk = new byte[4096];
            while (!inflater.finished()) {
                int count = inflater.inflate(chunk);
                inflated.write(chunk, 0, count);
                require(inflated.size() <= Topics.JOURNAL_MAX_BYTES, "is too large");
                if (inflater.needsDictionary()) {
                    inflater.setDictionary(DeltaFormat.dictionary());
                } else {
                    require(count > 0 || inflater.finished(), "is cut short");
                }
            }
        } finally {
            inflater.end();
        }
        return ByteBuffer.wrap(inflated.toByteArray());
    }

    private JsonNode node(JsonNode base) {
        int tag = shape.get();
        return switch (tag) {
            case DeltaFormat.SAME -> present(base);
            case DeltaFormat.CHANGED_OBJECT -> {
                require(base.isObject(), "does not fit its base");
                yield fields(NODES.objectNode().setAll((ObjectNode) base), base);
            }
            case DeltaFormat.OBJECT -> fields(NODES.objectNode(), base);
            case DeltaFormat.ARRAY -> array(base);
            case DeltaFormat.SERIES -> series(base);
            case DeltaFormat.NULL -> NODES.nullNode();
            case DeltaFormat.FALSE, DeltaFormat.TRUE -> NODES.booleanNode(tag == DeltaFormat.TRUE);
            case DeltaFormat.TEXT -> NODES.textNode(text());
            case DeltaFormat.INTEGER -> integer(whole());
            default -> NODES.numberNode(number(tag, base));
        };
    }

    /** Of the type that a parser gives it, so that equal trees compare as equal. */
    private static JsonNode integer(long value) {
        return value == (int) value ? NODES.numberNode((int) value) : NODES.numberNode(value);
    }

    private ObjectNode fields(ObjectNode object, JsonNode base) {
        for (int left = size(); left > 0; left--) {
            String key = text();
            object.set(key, node(base.path(key)));
        }
        return object;
    }

    private ArrayNode array(JsonNode base) {
        ArrayNode array = NODES.arrayNode();
        int size = size();
        for (int i = 0; i < size; i++) {
            array.add(node(base.path(i)));
        }
        return array;
    }

    private ArrayNode series(JsonNode base) {
        double[] values = new double[size()];
        long back = whole();
        require(back >= 0 && back <= series.size(), "refers to a series that it lacks");
        double[] earlier = back == 0 ? new double[values.length] : series.get(series.size() - (int) back);
        require(earlier.length == values.length, "refers to a series of another length");
        var proportion = new Proportion(earlier);
        ArrayNode array = NODES.arrayNode();
        for (int slot = 0; slot < values.length; slot++) {
            int tag = shape.get();
            values[slot] = tag >= DeltaFormat.NEAR_PROPORTION
                    ? near(proportion.predict(slot), tag - DeltaFormat.NEAR_PROPORTION)
                    : number(tag, base.path(slot));
            proportion.learn(slot, values[slot]);
            array.add(values[slot]);
        }
        series.add(values);
        return array;
    }

    private double number(int tag, JsonNode base) {
        if (tag == DeltaFormat.SAME) {
            return present(base).doubleValue();
        }
        if (tag >= DeltaFormat.DECIMAL && tag <= DeltaFormat.DECIMAL + DeltaFormat.MOST_DECIMALS) {
            return whole() / DeltaFormat.tenTo(tag - DeltaFormat.DECIMAL);
        }
        return near(base.doubleValue(), tag - DeltaFormat.NEAR_BASE);
    }

    private double near(double predicted, int bytes) {
        require(bytes >= 0 && bytes <= Long.BYTES, "has an unknown tag");
        long residual = 0;
        for (int i = 0; i < bytes; i++) {
            residual |= (residuals.get() & 0xFFL) << (8 * i);
        }
        return Double.longBitsToDouble(Double.doubleToLongBits(predicted) + DeltaFormat.signed(residual));
    }

    private String text() {
        byte[] bytes = new byte[size()];
        shape.get(bytes);
        return new String(bytes, UTF_8);
    }

    /** A count of things, each of which takes at least a byte. */
    private int size() {
        long size = whole();
        require(size >= 0 && size <= shape.remaining(), "is cut short");
        return (int) size;
    }

    private long whole() {
        long zigzag = 0;
        for (int shift = 0; ; shift += 7) {
            byte next = shape.get();
            zigzag |= (next & 0x7FL) << shift;
            if (next >= 0) {
                return DeltaFormat.signed(zigzag);
            }
        }
    }

    private static JsonNode present(JsonNode base) {
        require(!base.isMissingNode(), "does not fit its base");
        return base;
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new IllegalArgumentException("the packed value " + otherwise);
        }
    }
}
