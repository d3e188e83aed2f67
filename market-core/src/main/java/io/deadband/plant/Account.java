package io.deadband.plant;

import io.deadband.solver.Sum;

/** Money or emissions over the horizon, with the day's own part kept apart from the look-ahead's. */
final class Account {

    final Sum day = new Sum();
    final Sum later = new Sum();
    private final int daySlots;

    Account(Horizon horizon) {
        this.daySlots = horizon.daySlots();
    }

    /** The part to which a slot belongs. */
    Sum in(int slot) {
        return slot < daySlots ? day : later;
    }
}
