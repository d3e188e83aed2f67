package io.deadband.site;

import io.deadband.market.Hourly;
import io.deadband.market.Series;
import io.deadband.market.Slots;
import java.util.List;

/** A fixed price for power from the grid, by local hour. Each list has one entry for every month. */
public record GridTariff(List<Hourly> weekdays, List<Hourly> weekends) {
    public GridTariff {
        weekdays = List.copyOf(weekdays);
        weekends = List.copyOf(weekends);
    }

    public Series over(Slots day) {
        return (day.fallsOnAWeekend() ? weekends : weekdays)
                .get(day.date().getMonthValue() - 1)
                .over(day);
    }
}
