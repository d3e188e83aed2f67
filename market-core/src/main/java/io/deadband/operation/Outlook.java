package io.deadband.operation;

import io.deadband.market.ByCarrier;
import io.deadband.market.Series;
import io.deadband.operation.internal.PlantTimeline;
import io.deadband.plant.Horizon;
import io.deadband.site.Converter;
import io.deadband.site.Forecast;
import io.deadband.site.Site;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToDoubleBiFunction;

/**
 * What is expected of a day, and what has been learnt about it so far.
 *
 * @param forecast after the responses that are expected, with each day of the look-ahead
 * @param responseKw by how much those responses change the load
 * @param errors by how much the measured slots were above the forecast, in order
 */
public record Outlook(
        Forecast forecast, ByCarrier<Series> responseKw, List<Measurement> errors, Map<String, Outage> outages) {
    /** @param loadKw the load that the day-ahead plan serves */
    static Outlook of(Site site, Forecast forecast, ByCarrier<Series> loadKw) {
        ByCarrier<Series> responseKw = ByCarrier.of(
                carrier -> loadKw.get(carrier).minus(forecast.loadKw().get(carrier)));
        return new Outlook(whole(site, forecast).withLoad(loadKw), responseKw, List.of(), Map.of());
    }

    private static Forecast whole(Site site, Forecast forecast) {
        return forecast.ofSiteAlone().withOpening(null).withAhead(new Horizon(site, forecast).daysAhead());
    }

    Outlook after(Update update, Site site) {
        Forecast now = update.forecast() == null
                ? forecast
                : whole(site, update.forecast().on(forecast.slots()));
        Forecast expected = update.forecast() == null
                ? now
                : now.withLoad(ByCarrier.of(carrier ->
                        now.loadKw().get(carrier).plus(responseKw.get(carrier)).map(kw -> Math.max(0, kw))));
        SortedMap<Integer, Map<Channel, Double>> bySlot = new TreeMap<>();
        // A new forecast may have allowed for the errors so far, so they are reckoned from it.
        note(
                bySlot,
                errors,
                (channel, slot) ->
                        channel.in(forecast).get(slot) - channel.in(expected).get(slot));
        note(bySlot, update.measured(), (channel, slot) -> -channel.in(expected).get(slot));
        Map<String, Outage> known = new TreeMap<>(outages);
        known.putAll(update.outages());
        return new Outlook(
                expected,
                responseKw,
                bySlot.entrySet().stream()
                        .map(slot -> new Measurement(slot.getKey(), slot.getValue()))
                        .toList(),
                known);
    }

    private static void note(
            Map<Integer, Map<Channel, Double>> bySlot,
            List<Measurement> values,
            ToDoubleBiFunction<Channel, Integer> offsetKw) {
        values.forEach(value -> value.kw()
                .forEach((channel, kw) -> bySlot.computeIfAbsent(value.slot(), slot -> new EnumMap<>(Channel.class))
                        .put(channel, kw + offsetKw.applyAsDouble(channel, value.slot()))));
    }

    /** What to plan for from a slot on. */
    Forecast from(int slot, Site site, ErrorRule rule, PlantTimeline timeline) {
        Forecast rest = timeline.limiting(rule.correct(forecast, slot, errors), site);
        return withOutages(rest, site)
                .withAhead(
                        rest.ahead().stream().map(day -> withOutages(day, site)).toList());
    }

    Forecast withOutages(Forecast day, Site site) {
        Forecast limited = day;
        for (Converter unit : site.converters()) {
            Outage outage = outages.get(unit.name());
            limited = outage == null ? limited : outage.applyTo(limited, unit);
        }
        return limited;
    }

    Outlook withForecast(Forecast other) {
        return new Outlook(other, responseKw, errors, outages);
    }

    Outlook withOutages(Map<String, Outage> others) {
        return new Outlook(forecast, responseKw, errors, others);
    }
}
