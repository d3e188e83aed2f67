package io.deadband.site;

/** What it takes to switch a converter, which is then either off or between its least and its most output. */
public record Commitment(
        double startCost, double stopCost, double runningCostPerHour, double minUpHours, double minDownHours) {}
