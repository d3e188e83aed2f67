package io.deadband.learning;

import io.deadband.market.Hourly;
import io.deadband.market.Slots;
import java.time.LocalDate;
import java.util.stream.IntStream;

/**
 * One day of a history of prices and loads. A day that is yet to come has prices and no load.
 *
 * @param controlKw the load of customers like these who did not see the prices
 */
public record PricedDay(
        Slots slots, PartialSeries price, PartialSeries loadKw, PartialSeries controlKw, PartialSeries temperatureC) {

    public LocalDate date() {
        return slots.date();
    }

    public boolean isWeekend() {
        return slots.fallsOnAWeekend();
    }

    /** A slot's place in a day of 24 hours, by the local clock. */
    public int clockSlot(int slot) {
        return slots.starts().get(slot).toLocalTime().toSecondOfDay() / 60 / slots.minutes();
    }

    /** How many slots a day of 24 hours has. */
    public int clockSlots() {
        return Hourly.HOURS * 60 / slots.minutes();
    }

    /** Whether a slot has both a price and a load, and so can teach something. */
    public boolean isRead(int slot) {
        return price.has(slot) && loadKw.has(slot);
    }

    /** Whether it shows any load at a known price.  */
    public boolean hasLoad() {
        return IntStream.range(0, slots.count()).anyMatch(slot -> isRead(slot) && loadKw.get(slot) > 0);
    }
}
