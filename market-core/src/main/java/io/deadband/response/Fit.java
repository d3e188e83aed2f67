package io.deadband.response;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;

/**
 * What a day's answers have shown, besides the thresholds that fit them best.
 *
 * @param allOrNothing whether they come in a block, which no curve fits
 * @param drifted whether they differ from the last earlier day's by more than the curves' own misfit
 * @param blocks those that curtailment consists of, where they are known. They then stand in for the curve
 */
public record Fit(
        boolean allOrNothing,
        boolean drifted,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) List<KnownBlock> blocks) {

    public static final Fit PLAIN = new Fit(false, false, List.of());

    public Fit {
        blocks = List.copyOf(requireNonNullElse(blocks, List.of()));
    }

    /** @deprecated It drops the blocks. */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester") // Callers should think of what it lacks.
    public Fit(boolean allOrNothing, boolean drifted) {
        this(allOrNothing, drifted, List.of());
    }

    Fit onTheNextDay() {
        return new Fit(allOrNothing, false, blocks);
    }
}
