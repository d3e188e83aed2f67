package io.deadband.pricing;

import io.deadband.market.Programme;
import io.deadband.market.Series;
import io.deadband.response.Thresholds;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The curves that prices are set against: any number of them for each programme, summed slot by slot. */
public final class Flexibility {
    /** One aggregator's, or one customer group's, part in a programme. */
    record Source(Thresholds thresholds, Series capKw) {}

    private final Map<Programme, List<Source>> sources = new EnumMap<>(Programme.class);

    public Flexibility add(Programme programme, Thresholds thresholds, Series capKw) {
        sources.computeIfAbsent(programme, key -> new ArrayList<>()).add(new Source(thresholds, capKw));
        return this;
    }

    Set<Programme> programmes() {
        return sources.keySet();
    }

    List<Source> sources(Programme programme) {
        return sources.getOrDefault(programme, List.of());
    }
}
