package io.deadband.operator.internal.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.hivemq.client.mqtt.MqttGlobalPublishFilter;
import com.hivemq.client.mqtt.datatypes.MqttQos;
import com.hivemq.client.mqtt.mqtt5.Mqtt5AsyncClient;
import com.hivemq.client.mqtt.mqtt5.Mqtt5Client;
import com.hivemq.client.mqtt.mqtt5.Mqtt5ClientBuilder;
import com.hivemq.client.mqtt.mqtt5.exceptions.Mqtt5PubAckException;
import com.hivemq.client.mqtt.mqtt5.exceptions.Mqtt5SubAckException;
import com.hivemq.client.mqtt.mqtt5.message.disconnect.Mqtt5DisconnectReasonCode;
import com.hivemq.client.mqtt.mqtt5.message.publish.Mqtt5Publish;
import io.deadband.service.Causes;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** One MQTT 5 connection, from its start until it is lost or closed. The broker keeps nothing of it but retained messages. */
final class BrokerSession implements AutoCloseable {

    /** The broker publishes the last will after one and a half times this much silence. */
    private static final int KEEP_ALIVE_SECONDS = 15;

    private static final int PATIENCE_SECONDS = 10;

    /** The broker drops a larger message, which might not fit in memory. */
    private static final int MOST_BYTES = 1 << 20;

    /** The broker does not answer, or refuses the connection. */
    static final class AwayException extends RuntimeException {
        private static final long serialVersionUID = 1;

        AwayException(Throwable cause) {
            super(
                    cause instanceof TimeoutException
                            ? "no answer in " + PATIENCE_SECONDS + " seconds"
                            : Causes.summary(cause),
                    cause);
        }
    }

    /** Hears from the broker, on the client's own threads. */
    interface Listener {
        void message(String topic, byte[] payload, boolean retained);

        void refused(String topic, String cause);
    }

    private final List<CompletableFuture<?>> unanswered = new ArrayList<>();
    private final Mqtt5AsyncClient client;
    private final Listener listener;
    private final CompletableFuture<?> connecting;

    /** Begins to connect. The broker ends any older connection with the same id. */
    BrokerSession(BrokerAddress address, String id, String willTopic, String will, Listener listener) {
        this.listener = listener;
        client = builder(address).identifier(id).buildAsync();
        client.publishes(
                MqttGlobalPublishFilter.ALL,
                message -> listener.message(
                        message.getTopic().toString(), message.getPayloadAsBytes(), message.isRetain()));
        connecting = client.connectWith()
                .keepAlive(KEEP_ALIVE_SECONDS)
                .restrictions()
                .maximumPacketSize(MOST_BYTES)
                .applyRestrictions()
                .willPublish(Mqtt5Publish.builder()
                        .topic(willTopic)
                        .payload(will.getBytes(UTF_8))
                        .qos(MqttQos.AT_LEAST_ONCE)
                        .retain(true)
                        .build())
                .send();
        unanswered.add(connecting);
    }

    private static Mqtt5ClientBuilder builder(BrokerAddress address) {
        Mqtt5ClientBuilder builder =
                Mqtt5Client.builder().serverHost(address.host()).serverPort(address.port());
        if (address.tls()) {
            builder = builder.sslConfig().trustManagerFactory(address.trust()).applySslConfig();
        }
        String user = address.user();
        String password = address.password();
        if (password != null) {
            var login = builder.simpleAuth().password(password.getBytes(UTF_8));
            return (user == null ? login : login.username(user)).applySimpleAuth();
        }
        return user == null ? builder : builder.simpleAuth().username(user).applySimpleAuth();
    }

    boolean isConnected() {
        return client.getState().isConnected();
    }

    /** Asks for what others publish from now on, and for what is retained. */
    void subscribe(String filter) {
        expect(
                filter,
                "the broker refuses the subscription",
                client.subscribeWith()
                        .topicFilter(filter)
                        .qos(MqttQos.AT_LEAST_ONCE)
                        .noLocal(true)
                        .send());
    }

    void unsubscribe(String filter) {
        unanswered.add(client.unsubscribeWith().topicFilter(filter).send());
    }

    /** An empty payload takes away what is retained. */
    void retain(String topic, String payload, long expirySeconds) {
        expect(
                topic,
                "the broker refuses the market's message",
                client.publishWith()
                        .topic(topic)
                        .payload(payload.getBytes(UTF_8))
                        .qos(MqttQos.AT_LEAST_ONCE)
                        .retain(true)
                        .messageExpiryInterval(expirySeconds)
                        .send());
    }

    /** A refusal of one topic leaves the others working. */
    private void expect(String topic, String refusal, CompletableFuture<?> answer) {
        unanswered.add(answer.exceptionally(failure -> {
            if (Causes.of(failure)
                    .noneMatch(
                            cause -> cause instanceof Mqtt5PubAckException || cause instanceof Mqtt5SubAckException)) {
                throw new CompletionException(failure);
            }
            listener.refused(topic, refusal + ". Look at its access rules");
            return null;
        }));
    }

    /** Waits for the answers to all that was asked, or throws an {@link AwayException}. */
    void flush() throws InterruptedException {
        try {
            for (CompletableFuture<?> answer : unanswered) {
                answer.get(PATIENCE_SECONDS, TimeUnit.SECONDS);
            }
        } catch (ExecutionException | TimeoutException e) {
            throw new AwayException(e);
        } finally {
            unanswered.clear();
        }
    }

    /** Leaves with the last will, now or as soon as the connection is made. It does not wait. */
    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // However the connection ends, the broker publishes the will.
    public void close() {
        connecting.thenCompose(connected -> client.disconnectWith()
                .reasonCode(Mqtt5DisconnectReasonCode.DISCONNECT_WITH_WILL_MESSAGE)
                .send());
    }
}
