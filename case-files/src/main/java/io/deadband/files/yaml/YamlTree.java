package io.deadband.files.yaml;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.deadband.files.Limits;
import io.deadband.files.Problems;
import io.deadband.files.text.Decoded;
import io.deadband.files.text.Words;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.events.AliasEvent;
import org.yaml.snakeyaml.events.Event;
import org.yaml.snakeyaml.events.NodeEvent;
import org.yaml.snakeyaml.events.ScalarEvent;
import org.yaml.snakeyaml.parser.Parser;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.ReaderException;
import org.yaml.snakeyaml.reader.StreamReader;

/**
 * A YAML document as a JSON tree that remembers its lines. It is built from the parser's events, so limits hold while
 * reading, no tag makes an object, and YAML 1.1's surprises ({@code no} as false, {@code 010} as 8) do not arise.
 */
final class YamlTree {
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;
    private static final Pattern INTEGER = Pattern.compile("[-+]?\\d{1,18}");
    private static final Pattern DECIMAL = Pattern.compile("[-+]?(\\d++\\.?\\d*+|\\.\\d++)([eE][-+]?\\d++)?");
    private static final Set<String> NULLS = Set.of("", "~", "null", "Null", "NULL");

    /** Their values are text even when they look like numbers. */
    private static final Set<String> NAMING_KEYS = Set.of("id", "name");

    /** Only these keys are true or false. Anywhere else, "no" is a word. */
    private static final Set<String> SWITCHES = Set.of("answers");

    private record Anchored(JsonNode node, int values) {}

    private final Decoded source;
    private final Problems problems;
    private final Parser parser;
    private final Map<String, Anchored> anchors = new HashMap<>();
    private final IdentityHashMap<JsonNode, List<Integer>> childLines = new IdentityHashMap<>();
    private int values;

    YamlTree(Decoded source, Problems problems) {
        this.source = source;
        this.problems = problems;
        var options = new LoaderOptions();
        options.setCodePointLimit(Limits.YAML_BYTES);
        this.parser = new ParserImpl(new StreamReader(source.text()), options);
    }

    JsonNode parse() {
        if (source.text().lines().anyMatch(line -> line.length() > Limits.YAML_LINE_CHARS)) {
            throw problems.fatal("", Limits.passed(Limits.YAML_LINE_CHARS, "characters in a line"));
        }
        try {
            return document();
        } catch (MarkedYAMLException e) {
            throw problems.fatal("line " + (e.getProblemMark().getLine() + 1), "is not valid YAML: " + cause(e));
        } catch (ReaderException e) {
            String before = source.text().substring(0, source.text().indexOf(e.getCodePoint()) + 1);
            throw problems.fatal(
                    "line " + before.lines().count(),
                    "has the control character U+%04X. Remove it".formatted(e.getCodePoint()));
        } catch (YAMLException | NumberFormatException e) {
            throw problems.fatal("", "is not valid YAML: " + Words.shown(String.valueOf(e.getMessage())));
        }
    }

    /** The line of a list's item or a mapping's key, or the fallback for a key that was merged in. */
    int line(JsonNode parent, int position, int fallback) {
        List<Integer> lines = childLines.getOrDefault(parent, List.of());
        return position >= 0 && position < lines.size() ? lines.get(position) : fallback;
    }

    private static String cause(MarkedYAMLException e) {
        if (e.getProblem().contains("(TAB)")) {
            return "it has a tab. Indent with spaces";
        }
        return Words.shown(e.getProblem())
                + (e.getContextMark() == null
                        ? ""
                        : ", in the part that starts on line "
                                + (e.getContextMark().getLine() + 1))
                + ". Check indentation, colons, brackets and quotes";
    }

    private JsonNode document() {
        parser.getEvent();
        if (parser.getEvent().is(Event.ID.StreamEnd)) {
            throw problems.fatal("", "has only comments");
        }
        JsonNode root = value("", 0);
        parser.getEvent();
        if (!parser.checkEvent(Event.ID.StreamEnd)) {
            Event start = parser.getEvent();
            if (!(parser.getEvent() instanceof ScalarEvent rest
                            && rest.getValue().isEmpty())
                    || !parser.getEvent().is(Event.ID.DocumentEnd)
                    || !parser.checkEvent(Event.ID.StreamEnd)) {
                throw problems.fatal(place(start), "a second document starts here. Remove the ---");
            }
        }
        return root;
    }

    private JsonNode value(String key, int depth) {
        NodeEvent event = (NodeEvent) parser.getEvent();
        if (depth > Limits.YAML_DEPTH) {
            throw problems.fatal(place(event), Limits.passed(Limits.YAML_DEPTH, "levels of nesting"));
        }
        if (event instanceof AliasEvent) {
            Anchored anchored = anchors.get(event.getAnchor());
            if (anchored == null) {
                throw problems.fatal(place(event), "*" + Words.shown(event.getAnchor()) + " has no anchor above it");
            }
            count(anchored.values(), event);
            return anchored.node();
        }
        int before = values;
        count(1, event);
        JsonNode node = event instanceof ScalarEvent scalar
                ? scalar(scalar, key)
                : event.is(Event.ID.SequenceStart) ? list(depth) : mapping(depth);
        if (event.getAnchor() != null) {
            anchors.put(event.getAnchor(), new Anchored(node, values - before));
        }
        return node;
    }

    private void count(int more, Event event) {
        values += more;
        if (values > Limits.YAML_VALUES) {
            throw problems.fatal(
                    place(event), Limits.passed(Limits.YAML_VALUES, "values with its aliases written out"));
        }
    }

    private JsonNode scalar(ScalarEvent event, String key) {
        String text = Normalizer.normalize(event.getValue().strip(), Normalizer.Form.NFC);
        if (source.guessed() && text.chars().anyMatch(c -> c > 127)) {
            problems.add(place(event), "has letters in an unknown encoding. Save the file as UTF-8");
        }
        if (event.isPlain() && NULLS.contains(text)) {
            return NODES.nullNode();
        }
        if (SWITCHES.contains(key) && text.matches("(?i)true|false|yes|no")) {
            return NODES.booleanNode(text.matches("(?i)true|yes"));
        }
        if (NAMING_KEYS.contains(key) || !DECIMAL.matcher(text).matches()) {
            return NODES.textNode(text);
        }
        if (INTEGER.matcher(text).matches()) {
            return NODES.numberNode(Long.parseLong(text));
        }
        double number = Double.parseDouble(text);
        return Double.isFinite(number) ? NODES.numberNode(number) : NODES.textNode(text);
    }

    private JsonNode list(int depth) {
        ArrayNode list = NODES.arrayNode();
        List<Integer> lines = new ArrayList<>();
        while (!parser.checkEvent(Event.ID.SequenceEnd)) {
            lines.add(lineOf(parser.peekEvent()));
            list.add(value("", depth + 1));
        }
        parser.getEvent();
        childLines.put(list, lines);
        return list;
    }

    private JsonNode mapping(int depth) {
        ObjectNode mapping = NODES.objectNode();
        List<Integer> lines = new ArrayList<>();
        List<JsonNode> merged = new ArrayList<>();
        for (Event event = parser.getEvent(); !event.is(Event.ID.MappingEnd); event = parser.getEvent()) {
            if (!(event instanceof ScalarEvent scalar)) {
                throw problems.fatal(place(event), "a key must be a plain word");
            }
            if (lines.size() == Limits.YAML_KEYS) {
                throw problems.fatal(place(event), Limits.passed(Limits.YAML_KEYS, "keys in one place"));
            }
            String key = scalar.getValue();
            JsonNode value = value(key, depth + 1);
            if (key.equals("<<")) {
                merged.addAll(mergeSources(value, event));
            } else if (mapping.putIfAbsent(key, value) == null) {
                lines.add(lineOf(event));
            } else {
                problems.add(place(event), "the key " + Words.quoted(key) + " is given twice. Keep one");
            }
        }
        merged.forEach(other -> other.forEachEntry(mapping::putIfAbsent));
        childLines.put(mapping, lines);
        return mapping;
    }

    private List<JsonNode> mergeSources(JsonNode value, Event event) {
        List<JsonNode> sources = value.isArray() ? value.valueStream().toList() : List.of(value);
        if (!sources.stream().allMatch(JsonNode::isObject)) {
            throw problems.fatal(place(event), "<< can only merge keys with values");
        }
        return sources;
    }

    private static int lineOf(Event event) {
        return event.getStartMark().getLine() + 1;
    }

    private static String place(Event event) {
        return "line " + lineOf(event);
    }
}
