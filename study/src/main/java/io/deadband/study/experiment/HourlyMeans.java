package io.deadband.study.experiment;

import io.deadband.site.Forecast;

/** Averages a day to hours, for the experiments that clear it many times: 96 slots take over ten times as long as 24. */
final class HourlyMeans {
    private HourlyMeans() {}

    static Forecast of(Forecast forecast) {
        return forecast.on(forecast.slots().hourly());
    }
}
