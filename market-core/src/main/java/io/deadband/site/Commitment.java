package io.deadband.site;

import io.deadband.internal.Buildable;

/** What it takes to switch a converter, which is then either off or between its least and its most output. */
@Buildable
public record Commitment(
        double startCost, double stopCost, double runningCostPerHour, double minUpHours, double minDownHours) {}
