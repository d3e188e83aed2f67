package io.deadband.files.internal;

import static java.util.Objects.requireNonNull;

import io.deadband.site.Forecast;
import io.deadband.site.Rolling;
import io.deadband.site.Site;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** Gives each day of a rolling site the days that follow it in the file, even those that were not asked for. */
final class LookAhead {

    private LookAhead() {}

    /** @param readLater reads a day past the chosen ones, given the day before it, or has none */
    static List<Forecast> attach(List<Forecast> chosen, Site site, Function<Forecast, Optional<Forecast>> readLater) {
        Rolling rolling = site.terms().rolling();
        if (rolling == null) {
            return chosen;
        }
        Map<LocalDate, Forecast> known = new HashMap<>();
        chosen.forEach(day -> known.put(day.day(), day));
        Forecast last = chosen.get(chosen.size() - 1);
        for (LocalDate date : rolling.daysAhead(last.day(), site.timezone())) {
            Optional.ofNullable(known.get(date.minusDays(1))).flatMap(readLater).ifPresent(day -> known.put(date, day));
        }
        return chosen.stream()
                .map(day -> day.withAhead(rolling.daysAhead(day.day(), site.timezone()).stream()
                        .takeWhile(known::containsKey)
                        .map(date -> requireNonNull(known.get(date)))
                        .toList()))
                .toList();
    }
}
