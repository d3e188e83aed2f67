package io.deadband.system;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.deadband.clearing.DayResult;
import io.deadband.customers.SimulatedAggregator;
import io.deadband.embedded.Broker;
import io.deadband.events.ClearingStatus;
import io.deadband.events.Json;
import io.deadband.events.Notice;
import io.deadband.events.OfferEvent;
import io.deadband.events.ResponseEvent;
import io.deadband.events.Topics;
import io.deadband.response.Response;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/** An aggregator that a test plays, with a plain Kafka client. */
final class Party implements AutoCloseable {
    private final Properties client;
    private final String id;
    private final KafkaProducer<byte[], byte[]> producer;
    private final KafkaConsumer<byte[], byte[]> consumer;
    private final Deque<OfferEvent> offers = new ArrayDeque<>();
    private final List<Notice> notices = new ArrayList<>();

    Party(Broker broker, String id) {
        this(broker.clientSettings(), id);
    }

    Party(Properties client, String id) {
        this.client = client;
        this.id = id;
        Properties settings = (Properties) client.clone();
        settings.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
        settings.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
        producer = new KafkaProducer<>(settings, new ByteArraySerializer(), new ByteArraySerializer());
        consumer = new KafkaConsumer<>(settings, new ByteArrayDeserializer(), new ByteArrayDeserializer());
        consumer.assign(List.of(new TopicPartition(Topics.offers(id), 0), new TopicPartition(Topics.notices(id), 0)));
    }

    private void read() {
        for (ConsumerRecord<byte[], byte[]> record : consumer.poll(Duration.ofMillis(50))) {
            if (record.topic().equals(Topics.offers(id))) {
                offers.add(Json.read(record.value(), OfferEvent.class));
            } else {
                notices.add(Json.read(record.value(), Notice.class));
            }
        }
    }

    Optional<OfferEvent> pollOffer() {
        read();
        return Optional.ofNullable(offers.poll());
    }

    /** The next offer of a day's round, passing over any other. */
    OfferEvent awaitOffer(LocalDate day, int round) {
        return Patience.until(
                        this::pollOffer,
                        offer -> offer.filter(found -> found.day().equals(day) && found.round() == round)
                                .isPresent())
                .orElseThrow();
    }

    <T extends Notice> List<T> notices(Class<T> kind) {
        read();
        return notices.stream().filter(kind::isInstance).map(kind::cast).toList();
    }

    void answer(OfferEvent offer, Response response) {
        send(Json.write(new ResponseEvent(offer.offerId(), response)));
    }

    /** Answers every offer as a simulated aggregator would, until a clearing has ended. */
    DayResult answerUntilEnd(SimulatedAggregator customers, CompletableFuture<List<ClearingStatus>> clearing) {
        Patience.until(
                () -> {
                    pollOffer().ifPresent(offer -> answer(offer, customers.answer(offer.toOffer())));
                    return clearing;
                },
                CompletableFuture::isDone);
        return clearing.join().get(0).result();
    }

    /** Returns the message's offset. */
    long send(byte[] message) {
        try {
            return producer.send(new ProducerRecord<>(Topics.responses(id), message))
                    .get()
                    .offset();
        } catch (ExecutionException | InterruptedException e) {
            throw new AssertionError(e);
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored")
    void flood(int count, IntFunction<byte[]> message) {
        IntStream.range(0, count)
                .forEach(i -> producer.send(new ProducerRecord<>(Topics.responses(id), message.apply(i))));
        producer.flush();
    }

    /** Sends records of zeros, packed with zstd into as few batches as will hold them. */
    void sendPacked(int records, int bytes) throws ExecutionException, InterruptedException {
        Properties settings = (Properties) client.clone();
        settings.putAll(Map.of(
                "compression.type",
                "zstd",
                "max.request.size",
                "2000000000",
                "buffer.memory",
                "2000000000",
                "batch.size",
                "900000000",
                "linger.ms",
                "60000"));
        try (var packing = new KafkaProducer<>(settings, new ByteArraySerializer(), new ByteArraySerializer())) {
            byte[] zeros = new byte[bytes];
            List<Future<RecordMetadata>> sent = IntStream.range(0, records)
                    .mapToObj(i -> packing.send(new ProducerRecord<>(Topics.responses(id), zeros)))
                    .toList();
            packing.flush();
            for (Future<RecordMetadata> each : sent) {
                each.get();
            }
        }
    }

    @Override
    public void close() {
        producer.close();
        consumer.close();
    }

    static byte[] message(String offerId, String programmes) {
        return ("{\"schema_version\": 1, \"offer_id\": \"" + offerId + "\", \"response_kw\": {" + programmes + "}}")
                .getBytes(UTF_8);
    }

    static String kw(String programme, String inSlotThree) {
        return "\"" + programme + "\": [0, 0, 0, " + inSlotThree + ", 0".repeat(20) + "]";
    }
}
