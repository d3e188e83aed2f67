package io.deadband.embedded;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Starts servers, starts again any that dies, and stops them all at the end, Ctrl-C included. */
public final class Supervisor implements AutoCloseable {
    private static final int RESTARTS_A_MINUTE = 8;
    private static final Duration LOOK = Duration.ofMillis(500);

    private final List<Server> servers = new CopyOnWriteArrayList<>();
    private final Map<Server, Deque<Instant>> restarts = new HashMap<>();
    private final Consumer<String> progress;
    private final Thread onExit = new Thread(this::stop, "stop-servers");
    private final Thread watcher = new Thread(this::watch, "watch-servers");
    private volatile boolean stopping;
    private volatile @Nullable StackException failure;

    public Supervisor(Consumer<String> progress) {
        this.progress = progress;
        Runtime.getRuntime().addShutdownHook(onExit);
        watcher.setDaemon(true);
    }

    /** Starts a server, which is stopped before those that were started before it. */
    public synchronized Server start(Server server) throws IOException {
        check();
        servers.add(server);
        server.start();
        return server;
    }

    /** From now on a server that dies is started again. */
    public void keepAlive() {
        watcher.start();
    }

    /** Throws if the servers are being stopped, or one of them keeps dying. */
    public void check() {
        if (stopping) {
            throw new CancellationException("stopping");
        }
        StackException failed = failure;
        if (failed != null) {
            throw failed;
        }
    }

    private void watch() {
        Set<Server> seenDead = new HashSet<>();
        while (!Polling.until(LOOK, () -> stopping || failure != null)) {
            for (Server server : servers) {
                // It takes two looks, for Ctrl-C reaches the servers a moment before it stops this.
                if (!server.isAlive() && !seenDead.add(server)) {
                    seenDead.remove(server);
                    restart(server);
                }
            }
        }
    }

    private synchronized void restart(Server server) {
        Deque<Instant> recent = restarts.computeIfAbsent(server, key -> new ArrayDeque<>());
        recent.removeIf(moment -> moment.isBefore(Instant.now().minusSeconds(60)));
        recent.add(Instant.now());
        if (recent.size() > RESTARTS_A_MINUTE) {
            failure = server.failure("keeps stopping");
        } else if (!stopping) {
            progress.accept(server.name() + " has stopped; starting it again");
            try {
                server.start();
            } catch (IOException | StackException e) {
                failure = new StackException(server.name() + " could not be started again", e);
            }
        }
    }

    private void stop() {
        stopping = true;
        synchronized (this) {
            List<Server> lastFirst = new ArrayList<>(servers);
            Collections.reverse(lastFirst);
            lastFirst.stream().filter(Server::isService).forEach(Server::askToStop);
            for (Server server : lastFirst) {
                try {
                    server.close();
                } catch (IOException e) {
                    progress.accept(server.name() + " has stopped, but its pid file stays: " + e.getMessage());
                }
            }
            servers.clear();
        }
    }

    @Override
    public void close() {
        stop();
        try {
            Runtime.getRuntime().removeShutdownHook(onExit);
        } catch (IllegalStateException exiting) {
            // The hook is running, and finds nothing left to stop.
        }
    }
}
