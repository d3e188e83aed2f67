package io.deadband.clearing;

import io.deadband.site.PlantState;
import java.time.LocalDate;

/**
 * How the latest settled day before a new one left the plant.
 *
 * @param rolling whether that day was planned as a rolling one, so that its state is where the next day begins
 */
public record Handover(LocalDate day, boolean rolling, PlantState state) {}
