package io.deadband.service;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.databind.JsonNode;
import io.deadband.events.Entry;
import io.deadband.events.Json;
import io.deadband.events.internal.PackedReplans;
import jakarta.inject.Singleton;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Reads the journal's records. A service that passed over an entry of a newer release would lose rows or money without
 * a word, so it stops there, and leaves the entry to a replica that understands it.
 */
@Singleton
public class JournalEntries {
    private static final Logger LOG = Logger.getLogger(JournalEntries.class);
    private static final Map<String, Class<?>> TYPES = Arrays.stream(
                    Entry.class.getAnnotation(JsonSubTypes.class).value())
            .collect(Collectors.toUnmodifiableMap(JsonSubTypes.Type::name, JsonSubTypes.Type::value));

    @JsonIgnoreProperties(ignoreUnknown = true)
    private record Header(@Nullable String type, @Nullable JsonNode version) {}

    private final Set<String> skipped;

    /** @param skipped entries that the operator has chosen to pass over, each as {@code partition@offset} */
    public JournalEntries(@ConfigProperty(name = "deadband.skip-entries") Optional<Set<String>> skipped) {
        this.skipped = skipped.orElse(Set.of());
    }

    /**
     * The entry of a record, unless it is none at all or of a kind that the reader has no use for.
     *
     * @throws HaltException if it is an entry that this release does not understand
     */
    public Optional<Entry> read(
            int partition, long offset, byte @Nullable [] value, Set<Class<? extends Entry>> unused) {
        String place = partition + "@" + offset;
        Header header = value == null || skipped.contains(place) ? null : header(value);
        if (value == null || header == null || header.type() == null) {
            LOG.errorf(
                    "Skipped the journal's record %s, which is %s",
                    place, skipped.contains(place) ? "in DEADBAND_SKIP_ENTRIES" : "no entry");
            return Optional.empty();
        }
        Class<?> type = TYPES.get(header.type());
        JsonNode version = header.version();
        if (type == null) {
            throw notUnderstood(place, "has the unknown type \"" + header.type() + "\"");
        }
        if (version != null && !version.isNull() && !(version.isInt() && version.asInt() <= Entry.NEWEST_VERSION)) {
            throw notUnderstood(
                    place, "has version " + version + ", and this release reads up to " + Entry.NEWEST_VERSION);
        }
        try {
            return unused.contains(type) ? Optional.empty() : Optional.of(unpacked(Json.read(value, Entry.class)));
        } catch (UncheckedIOException | IllegalArgumentException e) {
            throw notUnderstood(place, "cannot be read as \"" + header.type() + "\" (" + Causes.summary(e) + ")");
        }
    }

    /** News is handed on in its plain form. A packed plan is not, as it needs the plan before it. */
    private static Entry unpacked(Entry entry) {
        return entry instanceof Entry.UpdatedPacked news ? PackedReplans.unpack(news) : entry;
    }

    private static @Nullable Header header(byte[] value) {
        try {
            return Json.read(value, Header.class);
        } catch (UncheckedIOException e) {
            return null;
        }
    }

    private static HaltException notUnderstood(String place, String why) {
        return new HaltException("the journal's entry " + place + " (partition@offset) " + why
                + ". Upgrade this service. If the entry is a mistake, pass over it with DEADBAND_SKIP_ENTRIES="
                + place);
    }
}
