package io.deadband.history.analysis;

import static java.util.Objects.requireNonNull;

import io.deadband.market.Programme;
import io.deadband.market.Series;
import io.deadband.market.Slots;
import io.deadband.response.Belief;
import io.deadband.response.Curve;
import io.deadband.response.Offer;
import io.deadband.response.ShadowPrices;
import io.deadband.response.Stimuli;
import io.deadband.response.Thresholds;
import io.deadband.stored.StoredPosition;
import io.deadband.stored.StoredRound;
import io.deadband.stored.StoredRounds;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jdbi.v3.core.Handle;

/** One aggregator's answers in one programme, each with the stimulus that the market's own rules give it. */
record ResponseCurve(String site, String aggregator, Programme programme) {
    private static final String ROUNDS = """
            select c.id as clearing_id, round
            from market.clearing last
            join market.clearing c on (c.site, c.method) = (last.site, last.method) and c.day <= last.day and market.is_shown(c.id)
            cross join generate_series(1, c.rounds) as round
            where last.site = ? and last.day = ? and market.is_shown(last.id) and c.day >= ?
            order by c.day, round""";

    /** The points of one local hour, over those of the days that share the last one's method. */
    List<CurvePoint> read(Handle handle, Period days, int hour) {
        var stored = new StoredRounds(handle);
        List<StoredRound> rounds = stored.rounds(handle.select(ROUNDS, site, days.to(), days.from())
                .map((row, context) -> StoredRounds.idOf(row))
                .list());
        Map<StoredRound.Id, StoredPosition> positions = stored.positions(rounds, aggregator).stream()
                .filter(position -> position.answer().offer().maxRates().containsKey(programme))
                .collect(Collectors.toMap(StoredPosition::round, position -> position));
        Map<StoredRounds.Whose, Belief> beliefs =
                stored.beliefs(positions.keySet().stream().map(this::whose).toList());
        return rounds.stream()
                .filter(round -> positions.containsKey(round.id()))
                .flatMap(round -> points(
                        round,
                        requireNonNull(positions.get(round.id())),
                        requireNonNull(beliefs.get(whose(round.id()))).of(programme),
                        hour))
                .toList();
    }

    private StoredRounds.Whose whose(StoredRound.Id round) {
        return new StoredRounds.Whose(round, aggregator);
    }

    private Stream<CurvePoint> points(StoredRound round, StoredPosition position, Thresholds revised, int hour) {
        Offer offer = position.answer().offer();
        Slots slots = offer.slots();
        List<Curve> curves =
                new Thresholds(revised.deadZone(), revised.saturation(), null).curves(offer.capKw(programme));
        Series stimuli = stimuli(round, offer, curves);
        Series responseKw = position.answer().response().kw(programme, slots);
        return IntStream.range(0, slots.count())
                .filter(slot -> slots.hour(slot) == hour)
                .mapToObj(slot -> new CurvePoint(
                        slots.date(),
                        offer.round(),
                        slots.starts().get(slot).toInstant(),
                        round.method().toString(),
                        stimuli.get(slot),
                        position.answered() ? Double.valueOf(responseKw.get(slot)) : null,
                        revised.deadZone().get(slot),
                        revised.saturation().get(slot),
                        curves.get(slot).capKw()));
    }

    /** An aggregator never tells its pivot or its toll, so its gain is judged against those that the revised curves imply. */
    private Series stimuli(StoredRound round, Offer offer, List<Curve> curves) {
        Stimuli terms = round.method().stimuli();
        Series stimuli = terms.of(programme, offer, round.historicalPrice());
        if (terms != Stimuli.GAIN) {
            return stimuli;
        }
        var shadow = ShadowPrices.of(
                programme,
                (slot, stimulus) -> curves.get(slot).at(stimulus),
                stimuli,
                offer.restrictions(programme),
                offer.slots().hours());
        return stimuli.map(gain -> shadow.stimulus(programme, gain));
    }
}
