package io.deadband.service;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.InterruptException;

/**
 * A producer that meets a new topic waits for that topic's metadata alone, and then rebuilds all that it knows. For
 * thousands of topics that takes a minute. Asked for side by side, they share their requests.
 */
public final class TopicMetadata {
    private static final int AT_ONCE = 100;
    private static final int FEW = 4;
    private static final ThreadPoolExecutor ASKERS = askers();

    private TopicMetadata() {}

    /** Has a producer learn where these topics are, so that it can then send to them all without waiting. */
    public static void fetch(Producer<String, byte[]> producer, Stream<String> topics) {
        List<String> names = topics.distinct().toList();
        Executor executor = names.size() <= FEW ? Runnable::run : ASKERS;
        try {
            for (Future<?> asked : names.stream()
                    .map(name -> CompletableFuture.runAsync(() -> producer.partitionsFor(name), executor))
                    .toList()) {
                asked.get();
            }
        } catch (ExecutionException e) {
            throw new KafkaException(e.getCause());
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        }
    }

    private static ThreadPoolExecutor askers() {
        var pool = new ThreadPoolExecutor(AT_ONCE, AT_ONCE, 1, TimeUnit.MINUTES, new LinkedBlockingQueue<>(), work -> {
            var thread = new Thread(work, "topic-metadata");
            thread.setDaemon(true);
            return thread;
        });
        pool.allowCoreThreadTimeOut(true);
        return pool;
    }
}
