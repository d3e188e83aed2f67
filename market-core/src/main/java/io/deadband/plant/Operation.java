package io.deadband.plant;

/** A dispatch with what it costs and emits. */
public record Operation(
        Dispatch dispatch, double purchases, double maintenance, double carbonCost, double emissionsKg) {}
