package io.deadband.files;

import io.deadband.files.text.Words;
import io.deadband.files.yaml.Value;
import io.deadband.operation.internal.Signal;
import io.deadband.site.Mqtt;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The key {@code mqtt} of {@code site.yaml}. */
final class MqttSection {

    /** What MQTT forbids in the name of a topic: wildcards and control characters. */
    private static final Pattern FORBIDDEN = Pattern.compile("[+#\\p{Cc}]");

    private static final int LONGEST_TOPIC = 1000;

    private MqttSection() {}

    static void check(Value site) {
        Value mqtt = site.get("mqtt");
        if (!mqtt.isPresent()) {
            return;
        }
        for (Value unit : site.get("plant").items()) {
            if (FORBIDDEN.matcher(unit.get("name").text()).find()) {
                unit.get("name").refuse("has a + or a #, so it cannot name the MQTT topic of a set point");
            }
        }
        List<String> known = Signal.names(
                site.get("aggregators").items().stream()
                        .map(each -> each.get("id").text())
                        .toList(),
                units(site, true),
                units(site, false));
        Mqtt given = read(mqtt);
        List<Signal> earlier = new ArrayList<>();
        for (String topic : mqtt.get("readings").keys()) {
            Value column = mqtt.get("readings").get(topic);
            Signal signal = Signal.named(column.text());
            if (topic.isEmpty()
                    || topic.length() > LONGEST_TOPIC
                    || topic.startsWith("$")
                    || FORBIDDEN.matcher(topic).find()) {
                column.refuse("must name one topic, of 1 to " + LONGEST_TOPIC
                        + " characters, with no + or # and no $ at its start");
            } else if (given.writes(topic)) {
                column.refuse("is a topic that the market itself writes");
            } else if (!known.contains(column.text())) {
                column.refuse(Words.quoted(column.text())
                        + " is no meter, store's level or converter's availability of this site. "
                        + Words.advice(column.text(), known));
            } else {
                earlier.stream()
                        .filter(signal::overlaps)
                        .findFirst()
                        .ifPresent(other -> column.refuse("another topic already gives " + other));
                earlier.add(signal);
            }
        }
    }

    private static List<String> units(Value site, boolean stores) {
        return site.get("plant").items().stream()
                .filter(unit -> unit.get("kind").text().equals("storage") == stores)
                .map(unit -> unit.get("name").text())
                .toList();
    }

    static Mqtt read(Value mqtt) {
        Value readings = mqtt.get("readings");
        return new Mqtt(
                mqtt.get("prefix").text(),
                readings.keys().stream()
                        .collect(Collectors.toMap(
                                topic -> topic, topic -> readings.get(topic).text())));
    }
}
