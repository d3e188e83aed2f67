package io.deadband.history.analysis;

import io.deadband.market.ByCarrier;
import io.deadband.market.Programme;
import io.deadband.market.Series;
import io.deadband.market.Slots;
import io.deadband.market.Substitution;
import io.deadband.market.Tariff;
import io.deadband.response.Curve;
import io.deadband.response.Offer;
import io.deadband.response.Pivot;
import io.deadband.response.Stimuli;
import io.deadband.response.Thresholds;
import io.deadband.revision.Method;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One programme of a stored offer and its answer, from which the market's own rules work out the stimuli. */
@SuppressWarnings("ArrayRecordComponent") // A row on its way from the driver, never compared.
public record StoredAnswer(
        LocalDate day,
        String timezone,
        int slotMinutes,
        String method,
        double historicalPrice,
        double substitutionHeat,
        double substitutionCooling,
        String aggregator,
        int round,
        String programme,
        boolean answered,
        double maxRate,
        double[] baselineKw,
        double[] responseKw,
        double[] electricityPrice,
        double[] price,
        double[] incentive,
        double[] deadZone,
        double[] saturation) {

    /** Takes the site, the last day, the first day, the aggregator and the programme. */
    static final String QUERY = """
            select c.day, c.timezone, c.slot_minutes, c.method, c.historical_price, c.substitution_heat, c.substitution_cooling,
                   r.aggregator, r.round, r.programme, p.answered, r.max_rate,
                   market.of_carrier(k.carrier, p.electricity_kw, p.heat_kw, p.cooling_kw) as baseline_kw,
                   r.response_kw, e.price as electricity_price, k.price, k.incentive, t.dead_zone, t.saturation
            from market.clearing last
            join market.clearing c on (c.site, c.method) = (last.site, last.method) and c.day <= last.day and c.latest
            join market.response r on r.clearing_id = c.id
            join market.position p using (clearing_id, aggregator, round)
            join market.threshold t using (clearing_id, aggregator, round, programme)
            join market.round_carrier k on (k.clearing_id, k.round, k.carrier) = (c.id, r.round, split_part(r.programme, '_', 2))
            join market.round_carrier e on (e.clearing_id, e.round, e.carrier) = (c.id, r.round, 'electricity')
            where last.site = ? and last.day = ? and last.latest and c.day >= ? and r.aggregator = ? and r.programme = ?
            order by c.day, r.round""";

    Stream<CurvePoint> pointsIn(int hour) {
        Programme offered = Programme.named(programme).orElseThrow();
        Offer offer = offer(offered);
        List<Curve> curves =
                new Thresholds(Series.of(deadZone), Series.of(saturation), null).curves(offer.capKw(offered));
        Series stimuli = stimuli(offered, offer, curves);
        Slots slots = offer.slots();
        return IntStream.range(0, slots.count())
                .filter(slot -> slots.hour(slot) == hour)
                .mapToObj(slot -> new CurvePoint(
                        day,
                        round,
                        slots.starts().get(slot).toInstant(),
                        method,
                        stimuli.get(slot),
                        answered ? Double.valueOf(responseKw[slot]) : null,
                        deadZone[slot],
                        saturation[slot],
                        curves.get(slot).capKw()));
    }

    /** An aggregator never tells its pivot, so a shift is judged against the one that the revised curves imply. */
    private Series stimuli(Programme offered, Offer offer, List<Curve> curves) {
        Stimuli terms = Method.named(method).orElseThrow().stimuli();
        Series stimuli = terms.of(offered, offer, historicalPrice);
        if (terms != Stimuli.GAIN || offered.kind() != Programme.Kind.SHIFT) {
            return stimuli;
        }
        double pivot = Pivot.of(stimuli, (slot, stimulus) -> curves.get(slot).at(stimulus));
        return stimuli.map(value -> value - pivot);
    }

    /** The offer as far as one programme depends on it: its own carrier, and the price of electricity. */
    private Offer offer(Programme offered) {
        Series own = Series.of(price);
        return new Offer(
                aggregator,
                round,
                Slots.of(day, ZoneId.of(timezone), slotMinutes),
                new Tariff(
                        new ByCarrier<>(Series.of(electricityPrice), own, own),
                        ByCarrier.of(carrier -> Series.of(incentive))),
                ByCarrier.of(carrier -> Series.of(baselineKw)),
                Map.of(offered, maxRate),
                new Substitution(substitutionHeat, substitutionCooling));
    }
}
