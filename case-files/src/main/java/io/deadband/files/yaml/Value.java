package io.deadband.files.yaml;

import com.fasterxml.jackson.databind.JsonNode;
import io.deadband.files.Problems;
import io.deadband.files.text.Words;
import io.deadband.market.Hourly;
import io.deadband.market.Programme;
import io.deadband.market.Series;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A place in a YAML file. A value that is missing or already refused reads as NaN or as empty, so rules across fields
 * can run on a faulty file without repeating what has been said.
 */
public final class Value {
    private record Document(YamlTree tree, Problems problems, Set<String> refused) {}

    private final Document document;
    private final @Nullable Value parent;
    private final String key;
    private final JsonNode node;

    private Value(Document document, @Nullable Value parent, String key, JsonNode node) {
        this.document = document;
        this.parent = parent;
        this.key = key;
        this.node = node;
    }

    static Value root(YamlTree tree, Problems problems) {
        return new Value(new Document(tree, problems, new HashSet<>()), null, "", tree.parse());
    }

    public Value get(String child) {
        return new Value(document, this, child, node.path(child));
    }

    Value item(int index) {
        return new Value(document, this, Integer.toString(index), node.path(index));
    }

    public List<Value> items() {
        return IntStream.range(0, node.isArray() ? node.size() : 0)
                .mapToObj(this::item)
                .toList();
    }

    /** The items of a list, or the values of a mapping. */
    public List<Value> children() {
        return node.isArray() ? items() : keys().stream().map(this::get).toList();
    }

    public boolean isPresent() {
        return !node.isMissingNode() && !node.isNull();
    }

    public String text() {
        return node.isValueNode() && isSound() ? node.asText() : "";
    }

    public double number() {
        return node.isNumber() && isSound() ? node.doubleValue() : Double.NaN;
    }

    public double numberOr(double fallback) {
        return node.isMissingNode() ? fallback : number();
    }

    public @Nullable Double numberOrNull() {
        return isPresent() ? number() : null;
    }

    /** The number for one local hour or one month, of a value given as one number or as a list. */
    public double numberAt(int hour) {
        return node.isArray() ? item(hour).number() : number();
    }

    public Hourly hourly() {
        return new Hourly(Series.tabulate(Hourly.HOURS, this::numberAt));
    }

    /** What this mapping holds for each programme that it names. */
    public <T> Map<Programme, T> byProgramme(Function<Value, T> read) {
        return Programme.map(
                Programme.ALL.stream()
                        .filter(programme -> node.has(programme.toString()))
                        .toList(),
                programme -> read.apply(get(programme.toString())));
    }

    /** Refuses this list if the shares of its items come to more than the whole. */
    public void checkShares() {
        double sum =
                items().stream().mapToDouble(item -> item.get("share").number()).sum();
        if (sum > 1 + 1e-6) {
            refuse("the shares add up to " + Words.number(sum) + ", which is more than 1");
        }
    }

    /** Notes a problem here. Only the first at each place is kept. */
    public void refuse(String cause) {
        if (document.refused().add(path())) {
            remark(cause);
        }
    }

    /** Throws all the problems noted anywhere in the file. */
    public void throwIfAnyRefused() {
        document.problems().throwIfAny();
    }

    void remark(String cause) {
        document.problems().add(place(), cause);
    }

    /** Where a message says that this is. */
    public String place() {
        return parent == null ? "" : "line " + line() + ", " + path();
    }

    JsonNode node() {
        return node;
    }

    /** Those of a mapping, in the order of the file. */
    public List<String> keys() {
        return node.propertyStream().map(Map.Entry::getKey).toList();
    }

    /** The way here from the top, as in {@code plant[2].efficiency}. */
    public String path() {
        if (parent == null) {
            return "";
        }
        if (parent.node.isArray()) {
            return parent.path() + "[" + key + "]";
        }
        return (parent.parent == null ? "" : parent.path() + ".") + Words.shown(key);
    }

    private boolean isSound() {
        return isPresent()
                && (document.refused().isEmpty() || !document.refused().contains(path()));
    }

    private int line() {
        if (parent == null) {
            return 1;
        }
        int position =
                parent.node.isArray() ? Integer.parseInt(key) : parent.keys().indexOf(key);
        return document.tree().line(parent.node, position, parent.line());
    }
}
