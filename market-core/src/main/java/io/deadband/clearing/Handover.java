package io.deadband.clearing;

import io.deadband.site.PlantState;
import java.time.LocalDate;
import java.util.Optional;

/**
 * How the latest settled day before a new one left the plant.
 *
 * @param rolling whether that day was planned as a rolling one, so that its state is where the next day begins
 */
public record Handover(LocalDate day, boolean rolling, PlantState state) {
    /** How a cleared day leaves the plant, if it says. */
    public static Optional<Handover> from(Outcome.Cleared day) {
        Continuity continuity = day.opening().continuity();
        PlantState closing = day.settlement().closing();
        return continuity == null || closing == null
                ? Optional.empty()
                : Optional.of(new Handover(continuity.day(), continuity.rolling(), closing));
    }
}
