package io.deadband.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.hivemq.client.mqtt.datatypes.MqttQos;
import com.hivemq.client.mqtt.mqtt5.Mqtt5BlockingClient;
import com.hivemq.client.mqtt.mqtt5.Mqtt5Client;
import com.hivemq.client.mqtt.mqtt5.message.publish.Mqtt5Publish;
import io.deadband.embedded.Ports;
import io.deadband.events.Json;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;

/** A plant's supervisory system, which hears all that is under {@code plant/}. */
final class Scada implements AutoCloseable {

    private final Map<String, Mqtt5Publish> latest = new ConcurrentHashMap<>();
    private final Mqtt5BlockingClient client;

    Scada(Mosquitto broker) {
        client = Mqtt5Client.builder()
                .serverHost(Ports.HOST)
                .serverPort(broker.plainPort)
                .simpleAuth()
                .username(Mosquitto.USER)
                .password(Mosquitto.PASSWORD.getBytes(UTF_8))
                .applySimpleAuth()
                .buildBlocking();
        client.connect();
        client.toAsync()
                .subscribeWith()
                .topicFilter("plant/#")
                .retainAsPublished(true)
                .callback(message -> latest.put(message.getTopic().toString(), message))
                .send()
                .join();
    }

    void send(String topic, String payload) {
        publish(topic, payload, false);
    }

    void retain(String topic, String payload) {
        publish(topic, payload, true);
    }

    private void publish(String topic, String payload, boolean retain) {
        client.publishWith()
                .topic(topic)
                .payload(payload.getBytes(UTF_8))
                .qos(MqttQos.AT_LEAST_ONCE)
                .retain(retain)
                .send();
    }

    Mqtt5Publish last(String topic) {
        return requireNonNull(latest.get(topic), topic);
    }

    String text(String topic) {
        return new String(last(topic).getPayloadAsBytes(), UTF_8);
    }

    JsonNode json(String topic) {
        return Json.read(last(topic).getPayloadAsBytes(), JsonNode.class);
    }

    /** By unit, those that have not been taken away. */
    Map<String, Double> setPoints(String prefix) {
        String branch = prefix + "/setpoints/";
        return latest.keySet().stream()
                .filter(topic -> topic.startsWith(branch) && !text(topic).isEmpty())
                .collect(Collectors.toMap(
                        topic -> topic.substring(branch.length()), topic -> Double.valueOf(text(topic))));
    }

    @Override
    public void close() {
        if (client.getState().isConnected()) {
            client.disconnect();
        }
    }
}
