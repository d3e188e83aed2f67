package io.deadband.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.deadband.events.Entry;
import io.deadband.events.Json;
import io.deadband.events.internal.PackedReplans;
import io.deadband.operation.Update;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.NullSource;
import org.junit.jupiter.params.provider.ValueSource;

class JournalEntriesTest {
    private static final Entry ENTRY = new Entry.DeadlinePassed(new UUID(1, 2), 3);
    private static final String JSON = new String(Json.write(ENTRY), UTF_8);

    private static Optional<Entry> read(String json, String... skipped) {
        return new JournalEntries(Optional.of(Set.of(skipped)))
                .read(4, 17, json == null ? null : json.getBytes(UTF_8), Set.of());
    }

    @Test
    void anEntryIsReadWithOrWithoutItsVersion() {
        assertThat(JSON).contains(",\"version\":1");
        assertThat(read(JSON)).contains(ENTRY);
        assertThat(read(JSON.replace(",\"version\":1", ""))).contains(ENTRY);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            deadline_passed | from_the_future | unknown type "from_the_future"
            "version":1     | "version":3     | version 3
            "version":1     | "version":"1b"  | version "1b"
            "round":3       | "round":[]      | cannot be read as "deadline_passed"
            """)
    void whatIsNotUnderstoodStopsTheReaderUntilTheOperatorSkipsIt(String from, String to, String why) {
        String json = JSON.replace(from, to);

        assertThatThrownBy(() -> read(json, "4@16"))
                .isInstanceOf(HaltException.class)
                .hasMessageContainingAll(why, "DEADBAND_SKIP_ENTRIES=4@17");
        assertThat(read(json, "4@17")).isEmpty();
    }

    @Test
    void aNewerVersionStopsEvenAReaderThatHasNoUseForTheType() {
        var entries = new JournalEntries(Optional.empty());
        Set<Class<? extends Entry>> unused = Set.of(Entry.DeadlinePassed.class);

        assertThat(entries.read(0, 0, Json.write(ENTRY), unused)).isEmpty();
        assertThatThrownBy(() -> entries.read(
                        0, 0, JSON.replace("\"version\":1", "\"version\":3").getBytes(UTF_8), unused))
                .isInstanceOf(HaltException.class);
    }

    @Test
    void packedNewsIsHandedOnInItsPlainFormAndStopsTheReaderIfItIsDamaged() {
        var news = new Entry.Updated(
                new UUID(1, 2), "site", LocalDate.EPOCH, new Update(3, List.of(), null, Map.of(), null));
        Entry.UpdatedPacked packed = PackedReplans.pack(news);
        String json = new String(Json.write(packed), UTF_8);

        assertThat(json).contains("\"version\":2");
        assertThat(read(json)).contains(news);
        assertThatThrownBy(
                        () -> read(json.replace(packed.update(), packed.update().substring(0, 12))))
                .isInstanceOf(HaltException.class)
                .hasMessageContaining("cannot be read as \"updated_packed\"");
    }

    @ParameterizedTest
    @NullSource
    @ValueSource(strings = {"", "hello", "null", "[1]", "{}", "{\"type\": \"priced\""})
    void whatIsNoEntryAtAllIsPassedOver(String record) {
        assertThat(read(record)).isEmpty();
    }
}
