package io.deadband.events.internal;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import io.deadband.events.Entry;
import io.deadband.events.Json;
import io.deadband.operation.DayPlan;
import io.deadband.operation.Update;
import java.io.UncheckedIOException;
import java.util.Base64;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Turns the two entries of a replan into the short forms that the journal keeps, and back. Nothing is rounded. */
public final class PackedReplans {
    /** An earlier plan, and the id of the entry that made it. */
    public record Base(UUID id, DayPlan plan) {}

    private PackedReplans() {}

    public static Entry.UpdatedPacked pack(Entry.Updated news) {
        return new Entry.UpdatedPacked(news.id(), news.site(), news.day(), pack(news.update(), null));
    }

    /**
     * Packs an answer that has a plan.
     *
     * @param base a plan of the same clearing that history has stored, or null for the first
     */
    public static Entry.ReplannedPacked pack(Entry.Replanned answer, @Nullable Base base) {
        return new Entry.ReplannedPacked(
                answer.id(),
                answer.site(),
                answer.day(),
                answer.at(),
                requireNonNull(answer.clearing()),
                base == null ? null : base.id(),
                pack(requireNonNull(answer.plan()), base == null ? null : base.plan()));
    }

    /** Throws an {@link IllegalArgumentException} if the entry is damaged. */
    public static Entry.Updated unpack(Entry.UpdatedPacked news) {
        return new Entry.Updated(news.id(), news.site(), news.day(), unpack(news.update(), null, Update.class));
    }

    /**
     * Throws an {@link IllegalArgumentException} if the entry is damaged.
     *
     * @param plans gives the plan that an earlier entry made, by that entry's id
     */
    public static Entry.Replanned unpack(Entry.ReplannedPacked answer, Function<UUID, DayPlan> plans) {
        DayPlan base = answer.base() == null ? null : plans.apply(answer.base());
        return new Entry.Replanned(
                answer.id(),
                answer.site(),
                answer.day(),
                answer.at(),
                answer.clearing(),
                unpack(answer.plan(), base, DayPlan.class),
                null);
    }

    private static String pack(Record value, @Nullable Record base) {
        return Base64.getEncoder().withoutPadding().encodeToString(DeltaWriter.write(tree(value), tree(base)));
    }

    private static <T extends Record> T unpack(String packed, @Nullable T base, Class<T> type) {
        JsonNode tree = DeltaReader.read(Base64.getDecoder().decode(packed), tree(base));
        try {
            return Json.read(Json.write(tree), type);
        } catch (UncheckedIOException e) {
            throw new IllegalArgumentException(
                    "the packed value is no " + type.getSimpleName() + ": " + e.getMessage());
        }
    }

    private static JsonNode tree(@Nullable Record value) {
        return value == null ? MissingNode.getInstance() : Json.read(Json.write(value), JsonNode.class);
    }
}
