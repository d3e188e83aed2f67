package io.deadband.operator.api;

import io.deadband.market.ByCarrier;
import io.deadband.market.Carrier;
import io.deadband.market.Series;
import io.deadband.market.Tariff;
import io.deadband.site.Aggregator;
import io.deadband.site.Forecast;
import io.deadband.site.ForecastBuilder;
import io.deadband.site.Site;
import io.deadband.stored.StoredPosition;
import io.deadband.stored.StoredRound;
import io.deadband.stored.StoredRounds;
import io.deadband.stored.internal.Columns;
import java.time.Instant;
import java.time.LocalDate;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jdbi.v3.core.Handle;

/**
 * The slots of a cleared day that have begun.
 *
 * @param forecast the whole day's, as it was cleared
 * @param baselinesKw each aggregator's of the whole day
 * @param tariff of those slots alone
 */
record Begun(Forecast forecast, Map<String, ByCarrier<Series>> baselinesKw, Tariff tariff) {
    /** None if the day has no clearing in force. */
    static Optional<Begun> of(Handle sql, Site site, LocalDate day, Instant now) {
        return sql.select("""
                        select e.clearing_id, e.round, a.forecast from market.settlement e join market.day_ahead a using (clearing_id)
                        where e.clearing_id = market.in_force(?, ?)""", site.id(), day)
                .map((row, context) ->
                        Map.entry(StoredRounds.idOf(row), new Columns(row).json("forecast", Forecast.class)))
                .findOne()
                .filter(cleared -> cleared.getValue().slots().start(0).equals(site.startOf(day)))
                .map(cleared -> {
                    var stored = new StoredRounds(sql);
                    List<StoredRound> round = stored.rounds(List.of(cleared.getKey()));
                    return new Begun(
                            cleared.getValue(),
                            stored.positions(round).stream()
                                    .collect(Collectors.toMap(
                                            StoredPosition::aggregator,
                                            position ->
                                                    position.answer().offer().baselineKw())),
                            round.get(0)
                                    .tariff()
                                    .before(cleared.getValue().slots().at(now) + 1));
                });
    }

    int slots() {
        return tariff.prices().electricity().size();
    }

    /** These slots, and then the later ones of another forecast. A baseline gets a column only where its share would not give it. */
    Forecast continuedBy(Forecast given, Site site) {
        Forecast later = given.on(forecast.slots());
        Forecast joined = forecast.between(0, slots())
                .followedBy(later.between(slots(), later.slots().count()), site)
                .withOpening(later.opening());
        Map<String, Map<Carrier, Series>> columns = new HashMap<>();
        for (Aggregator aggregator : site.aggregators()) {
            for (Carrier carrier : Carrier.ALL) {
                Series own = later.baselineKw(aggregator).get(carrier);
                Series kw = Optional.ofNullable(baselinesKw.get(aggregator.id()))
                        .map(before -> own.startingWith(before.get(carrier).between(0, slots())))
                        .orElse(own);
                if (later.baselinesKw().getOrDefault(aggregator.id(), Map.of()).containsKey(carrier)
                        || !kw.equals(joined.baselineKw(aggregator).get(carrier))) {
                    columns.computeIfAbsent(aggregator.id(), id -> new EnumMap<>(Carrier.class))
                            .put(carrier, kw);
                }
            }
        }
        return ForecastBuilder.builder(joined).baselinesKw(columns).build();
    }
}
