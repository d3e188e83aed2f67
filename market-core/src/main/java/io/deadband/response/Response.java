package io.deadband.response;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import io.deadband.market.ByCarrier;
import io.deadband.market.Programme;
import io.deadband.market.Series;
import io.deadband.market.Slots;
import io.deadband.market.Substitution;
import io.deadband.market.Tariff;
import java.util.Map;

/** The kW by which an aggregator moves its load, by programme and slot. A programme left out is zero. */
public record Response(@JsonValue Map<Programme, Series> kw) {
    /** Staying at the baseline. */
    public static final Response NONE = new Response(Map.of());

    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    public Response {
        kw = Programme.ordered(kw);
    }

    public Series kw(Programme programme, Slots slots) {
        Series given = kw.get(programme);
        return given != null ? given : Series.zeros(slots.count());
    }

    public Response times(double factor) {
        return factor == 1
                ? this
                : new Response(Programme.map(
                        kw.keySet(),
                        programme -> requireNonNull(kw.get(programme)).times(factor)));
    }

    /** A load after this response (eq. 29). */
    public ByCarrier<Series> applyTo(ByCarrier<Series> loadKw, Substitution substitution) {
        return ByCarrier.of(carrier -> {
            Series load = loadKw.get(carrier);
            for (var entry : kw.entrySet()) {
                double effect = substitution.effect(entry.getKey(), carrier);
                load = effect == 0 ? load : load.plus(entry.getValue().times(effect));
            }
            return load;
        });
    }

    /** The incentives that this response earns (eq. 26). */
    public double incentives(Tariff tariff, Slots slots) {
        return slots.hours()
                * kw.entrySet().stream()
                        .filter(entry -> entry.getKey().kind() == Programme.Kind.CURTAIL)
                        .mapToDouble(entry -> tariff.incentives()
                                .get(entry.getKey().carrier())
                                .dot(entry.getValue()))
                        .sum();
    }
}
