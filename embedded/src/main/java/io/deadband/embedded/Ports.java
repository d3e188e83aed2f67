package io.deadband.embedded;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Finds free ports on loopback. */
public final class Ports {
    /** The address that every embedded server binds to. */
    public static final String HOST = "127.0.0.1";

    // Below the range of outgoing connections, one of which could take a port before its server has started.
    private static final int FIRST = 15_000;
    private static final int LAST = 32_000;

    private static final Set<Integer> GIVEN = ConcurrentHashMap.newKeySet();

    public static final int HIGHEST = 65_535;

    private Ports() {}

    /** Whether a given port is free. No other server is then given it. */
    static boolean claim(int port) {
        GIVEN.add(port);
        return isFree(port);
    }

    public static int free() {
        return new Random()
                .ints(1000, FIRST, LAST)
                .filter(port -> GIVEN.add(port) && isFree(port))
                .findFirst()
                .orElseThrow(() -> new StackException("there is no free port on " + HOST));
    }

    private static boolean isFree(int port) {
        try (var socket = new ServerSocket()) {
            socket.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), port));
            return true;
        } catch (IOException e) {
            return false;
        }
    }
}
