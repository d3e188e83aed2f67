package io.deadband.delivery;

import org.jspecify.annotations.Nullable;

/**
 * What is known of some readings beside their values.
 *
 * @param doubt why they are held whatever their values, such as a status that their file gave them
 * @param accepted whether they count as true, so that no check holds them
 * @param atStart whether they came with a command, which gives them again each time that it is started
 */
public record Origin(@Nullable String doubt, boolean accepted, boolean atStart) {

    public static final Origin PLAIN = new Origin(null, false, false);

    /** A simulated meter never fails, whatever the date. */
    public static final Origin SIMULATED = PLAIN.asAccepted();

    public Origin doubted(String why) {
        return new Origin(why, accepted, atStart);
    }

    public Origin asAccepted() {
        return new Origin(doubt, true, atStart);
    }

    public Origin givenAtStart() {
        return new Origin(doubt, accepted, true);
    }
}
