package io.deadband.solver;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;

/**
 * Where the simplex method ended, as one digit for each row and column. A like program starts from it in a fraction of
 * the steps. It is a value that travels with the clearing, not a cache, so that a restart reaches the same prices.
 */
public record Basis(@JsonValue String statuses) {
    public static final Basis NONE = new Basis("");

    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    public Basis {}
}
