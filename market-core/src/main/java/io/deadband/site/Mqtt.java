package io.deadband.site;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/**
 * How a site talks to its plant's supervisory system.
 *
 * @param prefix of the topics that the market writes
 * @param readings by topic, the column that its messages give
 */
public record Mqtt(String prefix, Map<String, String> readings) {

    public Mqtt {
        readings = Collections.unmodifiableMap(new TreeMap<>(readings));
    }

    /** What each unit's name follows, in the topic of its set point. */
    public String setPointsBranch() {
        return prefix + "/setpoints/";
    }

    public String planTopic() {
        return prefix + "/plan";
    }

    public String statusTopic() {
        return prefix + "/status";
    }

    /** Whether the market publishes on a topic. */
    public boolean writes(String topic) {
        return topic.startsWith(setPointsBranch()) || topic.equals(planTopic()) || topic.equals(statusTopic());
    }
}
