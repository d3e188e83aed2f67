package io.deadband.delivery;

import io.deadband.market.ByCarrier;
import io.deadband.market.Carrier;
import io.deadband.market.Series;
import io.deadband.response.Answer;
import io.deadband.response.Offer;
import io.deadband.site.Deviation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What the readings so far make of a day's awards: every aggregator's delivery, or else what is still missing.
 *
 * @param deliveries in the order of the aggregators' ids, and none while anything is missing
 */
public record Statement(List<Delivery> deliveries, List<String> missing) {
    /** In powers of ten. */
    private static final double UNIT_SLIP = 2.5;

    private record Meter(String aggregator, Carrier carrier) {}

    /** Takes the readings in the order in which they came. Only a carrier that an aggregator has no load of needs none. */
    public static Statement of(List<Answer> awards, List<Readings> readings, Deviation terms, String currency) {
        Map<Meter, List<Readings>> byMeter =
                readings.stream().collect(Collectors.groupingBy(each -> new Meter(each.aggregator(), each.carrier())));
        List<Delivery> deliveries = new ArrayList<>();
        List<String> missing = new ArrayList<>();
        for (Answer award : awards.stream()
                .sorted(Comparator.comparing(each -> each.offer().aggregator()))
                .toList()) {
            ByCarrier<Series> meteredKw = ByCarrier.of(carrier -> metered(
                    award,
                    carrier,
                    byMeter.getOrDefault(new Meter(award.offer().aggregator(), carrier), List.of()),
                    missing));
            if (missing.isEmpty()) {
                deliveries.add(Delivery.of(award, meteredKw, terms, currency));
            }
        }
        return new Statement(missing.isEmpty() ? deliveries : List.of(), missing);
    }

    private static Series metered(Answer award, Carrier carrier, List<Readings> readings, List<String> missing) {
        Offer offer = award.offer();
        Series none = Series.zeros(offer.slots().count());
        if (readings.isEmpty()
                && offer.baselineKw().get(carrier).equals(none)
                && Delivery.awardedKw(award).get(carrier).equals(none)) {
            return none;
        }
        var meter = new MeterDay(offer.slots());
        readings.forEach(each -> meter.add(each.run()));
        List<String> gaps = meter.gaps();
        Series kw = gaps.isEmpty() ? Series.tabulate(none.size(), meter::kw).zeroIfTiny() : none;
        Stream.concat(
                        gaps.stream(),
                        inAnotherUnit(kw.sum(), offer.baselineKw().get(carrier).sum()).stream())
                .forEach(fault -> missing.add(offer.aggregator() + "." + carrier + "_kw " + fault));
        return kw;
    }

    /** Watts or megawatts taken for kW would make a bill a thousand times off. */
    private static Optional<String> inAnotherUnit(double meteredKw, double baselineKw) {
        double ratio = meteredKw / baselineKw;
        return meteredKw > 0 && baselineKw > 0 && Math.abs(Math.log10(ratio)) > UNIT_SLIP
                ? Optional.of(
                        String.format(Locale.ROOT, "is %.3g times its baseline, which looks like another unit", ratio))
                : Optional.empty();
    }

    public boolean isWhole() {
        return missing.isEmpty();
    }

    public SortedMap<String, Charges> charges() {
        SortedMap<String, Charges> charges = new TreeMap<>();
        deliveries.forEach(delivery -> charges.put(delivery.aggregator(), delivery.charges()));
        return charges;
    }
}
