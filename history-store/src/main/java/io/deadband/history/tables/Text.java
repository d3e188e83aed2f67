package io.deadband.history.tables;

import org.jspecify.annotations.Nullable;

/** Others' text as PostgreSQL can hold it, which is without the character zero. */
final class Text {
    private Text() {}

    static String storable(String text) {
        return text.replace('\0', '\uFFFD');
    }

    static @Nullable String storableOrNull(@Nullable String text) {
        return text == null ? null : storable(text);
    }
}
