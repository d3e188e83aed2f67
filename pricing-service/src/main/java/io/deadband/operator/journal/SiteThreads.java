package io.deadband.operator.journal;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** One thread for each site, which takes its work in order and ends when it is idle. */
final class SiteThreads implements AutoCloseable {
    private final Map<String, ExecutorService> threads = new HashMap<>();
    private final String purpose;
    private boolean closed;

    SiteThreads(String purpose) {
        this.purpose = purpose;
    }

    synchronized ExecutorService of(String site) {
        if (closed) {
            throw new CancellationException("the partition passed to another replica");
        }
        return threads.computeIfAbsent(
                site,
                key -> new ThreadPoolExecutor(
                        0,
                        1,
                        1,
                        TimeUnit.MINUTES,
                        new LinkedBlockingQueue<>(),
                        work -> new Thread(work, purpose + "-" + site)));
    }

    @Override
    public synchronized void close() {
        closed = true;
        threads.values().forEach(ExecutorService::shutdownNow);
    }
}
