package io.deadband.response;

import io.deadband.market.Programme;
import org.jspecify.annotations.Nullable;

/**
 * Why a response does not count.
 *
 * @param field the path of the field at fault, or null if it is the whole message
 * @param slot counted from zero, or null if no one slot is at fault
 * @param reason a sentence that names field and slot again
 */
public record Fault(@Nullable String field, @Nullable Integer slot, String reason) {

    public static Fault of(String field, String problem) {
        return new Fault(field, null, field + " " + problem);
    }

    public static Fault in(Programme programme, @Nullable Integer slot, String problem) {
        String field = "response_kw." + programme;
        return new Fault(field, slot, field + (slot == null ? " " : " in slot " + slot + " ") + problem);
    }
}
