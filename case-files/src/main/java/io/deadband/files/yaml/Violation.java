package io.deadband.files.yaml;

import com.fasterxml.jackson.databind.JsonNode;
import com.networknt.schema.JsonNodePath;
import com.networknt.schema.ValidationMessage;
import io.deadband.files.text.Words;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One breach of a schema, put in a user's words.
 *
 * @param rules the part of the schema that holds the broken keyword
 */
record Violation(ValidationMessage message, JsonNode rules, Value value) {
    private static final Pattern NEARLY_A_NUMBER = Pattern.compile("(-?\\d{1,12})(?:[.,](\\d{1,12}))? ?(%?)");
    private static final Map<String, String> TYPES = Map.of(
            "number",
            "a number",
            "integer",
            "a whole number",
            "string",
            "text",
            "boolean",
            "true or false",
            "array",
            "a list",
            "object",
            "keys with values");

    /** A value above a maximum this small was likely meant as a percentage. */
    private static final double LARGEST_RATIO = 3;

    /** No unit is so poor, so an efficiency below this was meant as a ratio. */
    private static final double LEAST_EFFICIENCY_PERCENT = 15;

    static Violation of(ValidationMessage message, JsonNode schema, Value root) {
        JsonNodePath keyword = message.getSchemaLocation().getFragment();
        JsonNode rules = schema;
        for (int i = 0; i < keyword.getNameCount() - 1; i++) {
            String step = keyword.getName(i);
            rules = rules.isArray() ? rules.path(Integer.parseInt(step)) : rules.path(step);
        }
        JsonNodePath location = message.getInstanceLocation();
        Value value = root;
        for (int i = 0; i < location.getNameCount(); i++) {
            value = location.getElement(i) instanceof Integer index
                    ? value.item(index)
                    : value.get(location.getName(i));
        }
        return new Violation(message, rules, value);
    }

    void report() {
        switch (message.getType()) {
            case "additionalProperties" -> value.get(message.getProperty()).refuse(unknownKey(message.getProperty()));
            case "required" -> missingKey(message.getProperty());
            default -> value.refuse(value.isPresent() ? cause() : "has no value");
        }
    }

    private String unknownKey(String key) {
        if (key.matches("\\d+")) {
            return "is not a known key. Write numbers with a decimal point and no comma";
        }
        if (key.contains(":")) {
            return "is not a known key. Put a space after the colon";
        }
        return "is not a known key. "
                + meantKey(key)
                        .map(meant -> "Did you mean " + meant + "?")
                        .orElseGet(() -> Words.advice(key, knownKeys()));
    }

    /** A key that is only misspelt is reported once, as unknown. */
    private void missingKey(String key) {
        List<String> known = knownKeys();
        boolean misspelt = rules.has("additionalProperties")
                && value.keys().stream()
                        .anyMatch(given ->
                                !known.contains(given) && meantKey(given).equals(Optional.of(key)));
        if (!misspelt) {
            value.remark("the key " + key + " is missing");
        }
    }

    private Optional<String> meantKey(String typed) {
        return Words.meant(
                typed,
                knownKeys().stream().filter(key -> !value.node().has(key)).toList());
    }

    private List<String> knownKeys() {
        return rules.path("properties").propertyStream().map(Map.Entry::getKey).toList();
    }

    private String cause() {
        JsonNode rule = rules.path(message.getType());
        String limit = Words.number(rule.doubleValue());
        int size = value.node().size();
        return switch (message.getType()) {
            case "type" -> "must be " + types(rule) + ", not " + given() + numberHint();
            case "enum" ->
                given() + " is not known. "
                        + Words.advice(
                                value.node().asText(),
                                rule.valueStream().map(JsonNode::asText).toList());
            case "minimum" -> given() + " is below " + limit;
            case "exclusiveMinimum" -> given() + " must be above " + limit;
            case "maximum" -> given() + " is above " + limit + percentHint(rule.doubleValue());
            case "exclusiveMaximum" -> given() + " must be below " + limit + percentHint(rule.doubleValue());
            case "minItems" -> "has " + size + " items, and needs " + (isFixedLength() ? "" : "at least ") + limit;
            case "maxItems" -> "has " + size + " items, and " + (isFixedLength() ? "needs " : "the limit is ") + limit;
            case "pattern" ->
                given() + " is not allowed. " + rules.path("description").asText();
            default -> message.getError();
        };
    }

    private boolean isFixedLength() {
        return rules.path("minItems").equals(rules.path("maxItems"));
    }

    private String given() {
        JsonNode node = value.node();
        if (node.isContainerNode()) {
            return node.isArray() ? "a list" : "keys with values";
        }
        return node.isNumber() ? Words.number(node.doubleValue()) : Words.quoted(node.asText());
    }

    private static String types(JsonNode rule) {
        List<JsonNode> types = rule.isArray() ? rule.valueStream().toList() : List.of(rule);
        return String.join(
                " or ",
                types.stream()
                        .map(JsonNode::asText)
                        .filter(TYPES::containsKey)
                        .map(TYPES::get)
                        .toList());
    }

    private String percentHint(double maximum) {
        double number = value.node().doubleValue();
        if (value.path().endsWith("efficiency") && number < LEAST_EFFICIENCY_PERCENT) {
            return ". " + rules.path("description").asText().replaceFirst("\\.$", "");
        }
        return maximum <= LARGEST_RATIO && number >= 2 * maximum && number / 100 <= maximum
                ? ". Did you mean " + Words.number(number / 100) + "?"
                : "";
    }

    private String numberHint() {
        Matcher typed = NEARLY_A_NUMBER.matcher(value.node().asText());
        if (!value.node().isTextual() || !typed.matches()) {
            return "";
        }
        String decimals = typed.group(2) == null ? "" : typed.group(2);
        double number = Double.parseDouble(typed.group(1) + "." + decimals);
        if (!typed.group(3).isEmpty()) {
            return ". Did you mean " + Words.number(value.path().endsWith("percent") ? number : number / 100) + "?";
        }
        return decimals.length() == 3
                ? ". Write it with a decimal point and no comma"
                : ". Did you mean " + Words.number(number) + "?";
    }
}
