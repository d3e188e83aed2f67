package io.deadband.site;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What pages call a site and its aggregators. None of it is an input of a clearing, so a new name clears no day anew.
 *
 * @param site null if its id stands for it
 * @param aggregators by id, of those that have a name
 */
@JsonInclude(JsonInclude.Include.NON_EMPTY)
public record Names(@Nullable String site, Map<String, String> aggregators) {
    public static final Names NONE = new Names(null, Map.of());

    public Names {
        aggregators = Map.copyOf(requireNonNullElse(aggregators, Map.of()));
    }
}
