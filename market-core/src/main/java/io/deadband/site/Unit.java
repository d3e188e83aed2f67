package io.deadband.site;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import java.util.function.Consumer;
import java.util.function.Function;

/** A part of the plant. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
@JsonSubTypes({
    @JsonSubTypes.Type(value = Converter.class, name = "converter"),
    @JsonSubTypes.Type(value = Storage.class, name = "storage")
})
public sealed interface Unit permits Converter, Storage {
    String name();

    /** Takes one function for each family of unit, so that a new family is a compile error wherever it is missing. */
    <T> T match(Function<Converter, T> converter, Function<Storage, T> storage);

    /** As {@link #match}, for work that has no result. */
    default void accept(Consumer<Converter> converter, Consumer<Storage> storage) {
        this.<Runnable>match(unit -> () -> converter.accept(unit), unit -> () -> storage.accept(unit))
                .run();
    }
}
