package io.deadband.events.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.deadband.events.internal.DeltaFormat.Proportion;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.zip.Deflater;

/** Writes the {@link DeltaFormat}. Which of the possible forms it chooses is free to change. */
final class DeltaWriter {
    /** How many series back it looks for one that a series is a multiple of. */
    private static final int SERIES_TRIED = 32;

    /** One way to write a double: a tag, a whole number, and the bytes that this number takes. */
    private record Form(int tag, long number, int bytes) {
        static final Form SAME = new Form(DeltaFormat.SAME, 0, 0);

        static Form near(int firstTag, double predicted, double value) {
            long residual = DeltaFormat.zigzag(Double.doubleToLongBits(value) - Double.doubleToLongBits(predicted));
            int bytes = (Long.SIZE - Long.numberOfLeadingZeros(residual) + 7) / 8;
            return new Form(firstTag + bytes, residual, bytes);
        }

        /** The shortest that needs no other series. */
        static Form alone(JsonNode node, JsonNode base) {
            if (node.equals(base)) {
                return SAME;
            }
            double value = node.doubleValue();
            Form near = near(DeltaFormat.NEAR_BASE, base.doubleValue(), value);
            for (int decimals = 0; decimals <= DeltaFormat.MOST_DECIMALS; decimals++) {
                long whole = Math.round(value * DeltaFormat.tenTo(decimals));
                if (Double.compare(whole / DeltaFormat.tenTo(decimals), value) == 0) {
                    int bytes = (Long.SIZE - Long.numberOfLeadingZeros(DeltaFormat.zigzag(whole)) + 6) / 7;
                    return new Form(DeltaFormat.DECIMAL + decimals, whole, bytes).orShorter(near);
                }
            }
            return near;
        }

        Form orShorter(Form other) {
            return other.bytes < bytes ? other : this;
        }
    }

    private final ByteArrayOutputStream shape = new ByteArrayOutputStream();
    private final ByteArrayOutputStream residuals = new ByteArrayOutputStream();
    private final List<double[]> series = new ArrayList<>();

    private DeltaWriter() {}

    /** The bytes of a tree. With a missing node as the base, they stand alone. */
    static byte[] write(JsonNode tree, JsonNode base) {
        var writer = new DeltaWriter();
        writer.node(tree, base);
        var bytes = new ByteArrayOutputStream();
        var deflater = new Deflater(Deflater.BEST_COMPRESSION);
        try {
            deflater.setDictionary(DeltaFormat.dictionary());
            deflater.setInput(writer.shape.toByteArray());
            deflater.finish();
            byte[] chunk = new byte[4096];
            while (!deflater.finished()) {
                bytes.write(chunk, 0, deflater.deflate(chunk));
            }
        } finally {
            deflater.end();
        }
        bytes.writeBytes(writer.residuals.toByteArray());
        return bytes.toByteArray();
    }

    private void node(JsonNode node, JsonNode base) {
        if (node.equals(base)) {
            shape.write(DeltaFormat.SAME);
        } else if (node.isObject()) {
            object(node, base);
        } else if (node.isArray()) {
            array(node, base);
        } else if (node.isDouble()) {
            number(Form.alone(node, base));
        } else if (node.isInt() || node.isLong()) {
            shape.write(DeltaFormat.INTEGER);
            whole(node.longValue());
        } else if (node.isTextual()) {
            shape.write(DeltaFormat.TEXT);
            text(node.textValue());
        } else if (node.isBoolean()) {
            shape.write(node.booleanValue() ? DeltaFormat.TRUE : DeltaFormat.FALSE);
        } else if (node.isNull()) {
            shape.write(DeltaFormat.NULL);
        } else {
            throw new IllegalArgumentException("there is no packed form of " + node);
        }
    }

    private void object(JsonNode node, JsonNode base) {
        boolean sameKeys = base.isObject() && keys(node).equals(keys(base));
        List<String> written = keys(node).stream()
                .filter(key -> !sameKeys || !node.path(key).equals(base.path(key)))
                .toList();
        shape.write(sameKeys ? DeltaFormat.CHANGED_OBJECT : DeltaFormat.OBJECT);
        whole(written.size());
        for (String key : written) {
            text(key);
            node(node.path(key), base.path(key));
        }
    }

    private static List<String> keys(JsonNode object) {
        return object.propertyStream().map(Map.Entry::getKey).toList();
    }

    private void array(JsonNode node, JsonNode base) {
        boolean isSeries = !node.isEmpty() && node.valueStream().allMatch(JsonNode::isDouble);
        shape.write(isSeries ? DeltaFormat.SERIES : DeltaFormat.ARRAY);
        whole(node.size());
        if (isSeries) {
            series(node, base);
        } else {
            for (int i = 0; i < node.size(); i++) {
                node(node.path(i), base.path(i));
            }
        }
    }

    private void series(JsonNode node, JsonNode base) {
        double[] values = node.valueStream().mapToDouble(JsonNode::doubleValue).toArray();
        List<Form> alone = new ArrayList<>();
        for (int slot = 0; slot < values.length; slot++) {
            alone.add(Form.alone(node.path(slot), base.path(slot)));
        }
        List<Form> best = alone;
        int bestBack = 0;
        for (int back = 1; back <= Math.min(SERIES_TRIED, series.size()); back++) {
            double[] earlier = series.get(series.size() - back);
            List<Form> tried = earlier.length == values.length ? inProportion(values, earlier, alone) : alone;
            if (bytes(tried) < bytes(best)) {
                best = tried;
                bestBack = back;
            }
        }
        whole(bestBack);
        best.forEach(this::number);
        series.add(values);
    }

    private static List<Form> inProportion(double[] values, double[] earlier, List<Form> alone) {
        var proportion = new Proportion(earlier);
        List<Form> forms = new ArrayList<>();
        for (int slot = 0; slot < values.length; slot++) {
            forms.add(alone.get(slot)
                    .orShorter(Form.near(DeltaFormat.NEAR_PROPORTION, proportion.predict(slot), values[slot])));
            proportion.learn(slot, values[slot]);
        }
        return forms;
    }

    private static int bytes(List<Form> forms) {
        return forms.stream().mapToInt(Form::bytes).sum();
    }

    private void number(Form form) {
        shape.write(form.tag());
        if (form.tag() >= DeltaFormat.NEAR_BASE) {
            for (int i = 0; i < form.bytes(); i++) {
                residuals.write((int) (form.number() >>> (8 * i)));
            }
        } else if (form.tag() >= DeltaFormat.DECIMAL) {
            whole(form.number());
        }
    }

    private void text(String text) {
        byte[] bytes = text.getBytes(UTF_8);
        whole(bytes.length);
        shape.writeBytes(bytes);
    }

    private void whole(long number) {
        long rest = DeltaFormat.zigzag(number);
        while ((rest & ~0x7FL) != 0) {
            shape.write((int) (rest | 0x80));
            rest >>>= 7;
        }
        shape.write((int) rest);
    }
}
