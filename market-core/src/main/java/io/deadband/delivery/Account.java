package io.deadband.delivery;

import static java.util.Objects.requireNonNull;

import io.deadband.market.ByCarrier;
import io.deadband.market.Carrier;
import io.deadband.market.Series;
import io.deadband.market.Slots;
import io.deadband.response.Answer;
import java.time.Instant;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One aggregator's award for a day, and its meters. */
final class Account {

    private final Answer award;
    private final Terms terms;
    private final ByCarrier<Meter> loads;
    private final Meter export;
    private final List<Carrier> expected;
    private boolean estimating;
    private @Nullable Delivery delivery;

    Account(Answer award, Terms terms) {
        this.award = award;
        this.terms = terms;
        String id = award.offer().aggregator();
        Slots slots = award.offer().slots();
        ByCarrier<Series> awardedKw = award.loadKw();
        ByCarrier<Series> baselineKw = award.offer().baselineKw();
        this.loads = ByCarrier.of(
                carrier -> new Meter(id + "." + carrier + "_kw", slots, Usual.of(awardedKw, carrier), false));
        this.expected = Carrier.ALL.stream()
                .filter(carrier -> Stream.of(baselineKw, awardedKw)
                        .anyMatch(kw -> kw.get(carrier).stream().anyMatch(load -> load != 0)))
                .toList();
        this.export = new Meter(id + ".electricity_kw (export)", slots, Usual.of(awardedKw, Carrier.ELECTRICITY), true);
    }

    /** Only electricity is bought back. */
    void add(Readings readings) {
        if (!readings.export()) {
            loads.get(readings.carrier()).add(readings);
        } else if (readings.carrier() == Carrier.ELECTRICITY) {
            export.add(readings);
        }
        delivery = null;
    }

    /** From the first slot that begins after a moment of the day, an estimate is zero. */
    void vacate(Instant at) {
        int next = award.offer().slots().at(at) + 1;
        if (next > 0) {
            meters().forEach(meter ->
                    meter.vacate(Math.min(next, award.offer().slots().count())));
            delivery = null;
        }
    }

    void estimate() {
        estimating = true;

        delivery = null;
    }

    int size() {
        return meters().mapToInt(Meter::size).sum();
    }

    boolean isUnread() {
        return meters().allMatch(Meter::isUnread);
    }

    boolean isWhole() {
        return needed().allMatch(meter -> shown(meter).flow() != null);
    }

    /** Some of the words that its meters have for the day. */
    Stream<String> told(Function<Meter.Shown, List<String>> which) {
        return needed().flatMap(meter -> which.apply(shown(meter)).stream());
    }

    ByCarrier<List<@Nullable Double>> soundKw() {
        return loads.map(meter -> meter.soundKw(meter.equals(loads.electricity()) && exports()));
    }

    /** Null while anything is missing. */
    @Nullable
    Delivery delivery() {
        if (delivery == null && isWhole()) {
            ByCarrier<Flow> flows = loads.map(this::flow);
            Flow given = flow(export);
            delivery = Delivery.of(
                    award, flows, flows.electricity().outKw().plus(given.inKw()).plus(given.outKw()), terms);
        }
        return delivery;
    }

    private Flow flow(Meter meter) {
        return needed().anyMatch(meter::equals)
                ? requireNonNull(shown(meter).flow())
                : Flow.none(award.offer().slots());
    }

    /** Export that is not paid for keeps no statement back. What is held of it is still named. */
    private Meter.Shown shown(Meter meter) {
        if (!meter.equals(export)) {
            return meter.shown(estimating, meter.equals(loads.electricity()) && exports());
        }
        Meter.Shown shown = export.shown(estimating || terms.exportPrice() == 0, false);
        return terms.exportPrice() == 0
                ? new Meter.Shown(shown.flow(), List.of(), shown.held(), List.of(), List.of())
                : shown;
    }

    private boolean exports() {
        Flow given = export.isUnread() ? null : shown(export).flow();
        return given != null && given.inKw().max() + given.outKw().max() > 0;
    }

    /** Only a carrier of which the aggregator has no load needs no readings. Where its loads are not known, one must have some. */
    private Stream<Meter> needed() {
        List<Meter> ofLoads = Carrier.ALL.stream()
                .filter(carrier ->
                        expected.contains(carrier) || !loads.get(carrier).isUnread())
                .map(loads::get)
                .toList();
        return Stream.concat(
                ofLoads.isEmpty() && !terms.cleared() ? Stream.of(loads.electricity()) : ofLoads.stream(),
                Stream.of(export).filter(meter -> !meter.isUnread()));
    }

    private Stream<Meter> meters() {
        return Stream.concat(Carrier.ALL.stream().map(loads::get), Stream.of(export));
    }
}
