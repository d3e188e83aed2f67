package io.deadband.embedded;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.deadband.embedded.KeptPorts.Listener;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class KeptPortsTest {
    private final List<String> said = new ArrayList<>();
    private DataFolder data;

    @BeforeEach
    void claim(@TempDir Path folder) throws IOException {
        data = DataFolder.claim(folder, "up").orElseThrow();
    }

    @AfterEach
    void release() throws IOException {
        data.close();
    }

    private List<Integer> start(Map<Listener, Integer> chosen) throws IOException {
        return Arrays.stream(Listener.values())
                .map(new KeptPorts(data, chosen, said::add)::of)
                .toList();
    }

    @Test
    void portsStayTheSameAndAChosenOneIsKeptToo() throws IOException {
        List<Integer> first = start(Map.of());
        int chosen = Ports.free();

        assertThat(start(Map.of())).isEqualTo(first).doesNotHaveDuplicates();
        List<Integer> second = start(Map.of(Listener.KAFKA, chosen));
        assertThat(second)
                .startsWith(chosen)
                .endsWith(first.get(3), first.get(4))
                .isEqualTo(start(Map.of()));
        assertThat(said).isEmpty();
    }

    @Test
    void aKeptPortInUseIsReplacedOnceButAChosenOneIsRefused() throws IOException {
        List<Integer> usual = start(Map.of());
        try (var squatter = new ServerSocket(usual.get(0), 1, InetAddress.getLoopbackAddress())) {
            int taken = squatter.getLocalPort();

            assertThat(start(Map.of())).doesNotContain(taken);
            assertThat(said).singleElement().asString().contains(taken + " of kafka is in use");
            assertThatThrownBy(() -> start(Map.of(Listener.HTTP, taken)))
                    .hasMessageStartingWith("--http-port " + taken);
        }
        assertThat(start(Map.of())).isEqualTo(usual);
    }
}
