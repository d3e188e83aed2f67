package io.deadband.embedded;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;
import java.util.function.Consumer;

/** The ports of a data folder's servers. They stay the same from one start to the next, so that an address can be kept. */
public final class KeptPorts {
    /** A server that listens. */
    public enum Listener {
        KAFKA,
        POSTGRES,
        HTTP,
        HISTORY,
        AGGREGATORS;

        /** Its name in {@code endpoints.json}. */
        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** A port that the user chose is in use. */
    public static final class TakenException extends RuntimeException {
        private static final long serialVersionUID = 1;

        TakenException(String message) {
            super(message);
        }
    }

    private final Map<Listener, Integer> ports = new EnumMap<>(Listener.class);

    /** Takes the chosen ports, then the kept ones, then free ones. A kept one that is in use is replaced for this start only. */
    public KeptPorts(DataFolder data, Map<Listener, Integer> chosen, Consumer<String> progress) throws IOException {
        Path file = data.root().resolve("ports.properties");
        var kept = new Properties();
        if (Files.exists(file)) {
            kept.load(new StringReader(Files.readString(file, ISO_8859_1)));
        }
        new TreeMap<>(chosen).forEach((listener, port) -> {
            if (!take(listener, port)) {
                throw new TakenException("--" + listener + "-port " + port + ": is in use, or needs root");
            }
            kept.put(listener.toString(), port.toString());
        });
        for (Listener listener : Listener.values()) {
            String port = kept.getProperty(listener.toString(), "").strip();
            if (!ports.containsKey(listener)
                    && port.matches("[1-9][0-9]{0,4}")
                    && Integer.parseInt(port) <= Ports.HIGHEST
                    && !take(listener, Integer.parseInt(port))) {
                progress.accept("The port " + port + " of " + listener + " is in use, so it gets another this time");
            }
        }
        for (Listener listener : Listener.values()) {
            kept.putIfAbsent(
                    listener.toString(),
                    ports.computeIfAbsent(listener, key -> Ports.free()).toString());
        }
        var text = new StringWriter();
        kept.store(text, "The ports of this folder's servers");
        DataFolder.writePrivately(file, text.toString().getBytes(ISO_8859_1));
    }

    int of(Listener listener) {
        return requireNonNull(ports.get(listener));
    }

    private boolean take(Listener listener, int port) {
        if (ports.containsValue(port) || !Ports.claim(port)) {
            return false;
        }
        ports.put(listener, port);
        return true;
    }
}
