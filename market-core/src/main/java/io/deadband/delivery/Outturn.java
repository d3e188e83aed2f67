package io.deadband.delivery;

import org.jspecify.annotations.Nullable;

/**
 * What the meters make of a settled day, for the site as a whole.
 *
 * @param plantCost that of serving the metered load
 * @param replans how many plans had been made during the day when this was worked out
 * @param saved the day's saving, for the part of each response that the meters bear out. Null where the day claims none
 * @param savedMargin how far from that the saving may be, 19 times in 20, for what the meters' noise and the baselines' error hide
 */
public record Outturn(
        double plantCost,
        int replans,
        @Nullable Double saved,
        @Nullable Double savedMargin) {}
