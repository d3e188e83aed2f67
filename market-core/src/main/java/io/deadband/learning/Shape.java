package io.deadband.learning;

/**
 * The three-zone curves that fit one side of a history. An interval may be as wide as the prices seen, and its value then means
 * nothing.
 *
 * @param rate the response at the largest stimulus seen, as a part of the baseline, in the mean over the slots with a stimulus
 * @param deadZoneKnown whether its interval is narrow beside the prices seen
 * @param saturationKnown the same, and whether prices went beyond it
 */
public record Shape(
        double rate, Interval deadZone, Interval saturation, boolean deadZoneKnown, boolean saturationKnown) {}
