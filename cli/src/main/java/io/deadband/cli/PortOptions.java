package io.deadband.cli;

import io.deadband.embedded.DataFolder;
import io.deadband.embedded.KeptPorts;
import io.deadband.embedded.Ports;
import io.deadband.files.InputException;
import java.io.IOException;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.Consumer;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The options that choose where the embedded servers listen. */
final class PortOptions {
    private static final String KEPT = " (default: as last time).";

    private final Map<KeptPorts.Listener, Integer> chosen = new EnumMap<>(KeptPorts.Listener.class);

    @Option(
            names = "--http-port",
            paramLabel = "PORT",
            converter = PortConverter.class,
            description = "The port for forecasts" + KEPT)
    void http(int port) {
        chosen.put(KeptPorts.Listener.HTTP, port);
    }

    @Option(
            names = "--history-port",
            paramLabel = "PORT",
            converter = PortConverter.class,
            description = "The port of the dashboard and the results" + KEPT)
    void history(int port) {
        chosen.put(KeptPorts.Listener.HISTORY, port);
    }

    @Option(
            names = "--kafka-port",
            paramLabel = "PORT",
            converter = PortConverter.class,
            description = "The broker's port" + KEPT)
    void kafka(int port) {
        chosen.put(KeptPorts.Listener.KAFKA, port);
    }

    @Option(
            names = "--postgres-port",
            paramLabel = "PORT",
            converter = PortConverter.class,
            description = "The database's port" + KEPT)
    void postgres(int port) {
        chosen.put(KeptPorts.Listener.POSTGRES, port);
    }

    KeptPorts claim(DataFolder data, Consumer<String> progress) throws IOException {
        try {
            return new KeptPorts(data, chosen, progress);
        } catch (KeptPorts.TakenException e) {
            throw new InputException(String.valueOf(e.getMessage()));
        }
    }

    static final class PortConverter implements ITypeConverter<Integer> {
        @Override
        public Integer convert(String text) {
            if (!text.matches("[1-9][0-9]{0,4}") || Integer.parseInt(text) > Ports.HIGHEST) {
                throw new TypeConversionException("'" + text + "' is not a port from 1 to " + Ports.HIGHEST);
            }
            return Integer.valueOf(text);
        }
    }
}
