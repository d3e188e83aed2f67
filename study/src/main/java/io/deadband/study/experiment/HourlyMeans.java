package io.deadband.study.experiment;

import io.deadband.market.Carrier;
import io.deadband.market.Series;
import io.deadband.market.Slots;
import io.deadband.site.Forecast;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Averages a day to hours, for the experiments that clear it many times: 96 slots take over ten times as long as 24. */
final class HourlyMeans {
    private HourlyMeans() {}

    static Forecast of(Forecast forecast) {
        Slots slots = forecast.slots();
        int perHour = 60 / slots.minutes();
        if (slots.count() % perHour != 0) {
            return forecast;
        }
        int hours = slots.count() / perHour;
        UnaryOperator<Series> mean = series -> Series.tabulate(
                hours,
                hour -> series.stream()
                                .skip((long) hour * perHour)
                                .limit(perHour)
                                .sum()
                        / perHour);
        Map<String, Map<Carrier, Series>> baselinesKw = new TreeMap<>(forecast.baselinesKw());
        baselinesKw.replaceAll((id, own) -> own.entrySet().stream()
                .collect(Collectors.toMap(Map.Entry::getKey, entry -> mean.apply(entry.getValue()))));
        return new Forecast(
                new Slots(
                        60,
                        IntStream.range(0, hours)
                                .mapToObj(hour -> slots.starts().get(hour * perHour))
                                .toList()),
                forecast.loadKw().map(mean),
                mean.apply(forecast.pvKw()),
                mean.apply(forecast.windKw()),
                mean.apply(forecast.gridPrice()),
                baselinesKw);
    }
}
