package io.deadband.delivery;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.deadband.delivery.internal.BillLine;
import io.deadband.internal.Buildable;
import io.deadband.market.ByCarrier;
import io.deadband.market.Carrier;
import io.deadband.market.Programme;
import io.deadband.market.Series;
import io.deadband.market.Slots;
import io.deadband.response.Answer;
import io.deadband.response.Offer;
import io.deadband.site.Deviation;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One aggregator's day: what it was awarded, beside what its meters show.
 *
 * @param promisedKw the curtailment in its award
 * @param deliveredKw the part of that which its meters bear out
 * @param kept how much of its whole promise it kept, or null if it promised nothing, or its load is partly an estimate
 * @param exportedKwh the electricity that it gave back, whose price is taken off the charge for energy
 * @param estimatedKwh the part of its load that is an estimate, or null if no time was estimated
 * @param exportedKw its export by slot, or null if it has none
 * @param estimatedSlots those that hold any estimate, for the carriers that have some
 */
@Buildable
public record Delivery(
        String aggregator,
        ByCarrier<Series> awardedKw,
        ByCarrier<Series> meteredKw,
        ByCarrier<Series> promisedKw,
        ByCarrier<Series> deliveredKw,
        Charges charges,
        @Nullable Kept kept,
        @JsonInclude(JsonInclude.Include.NON_DEFAULT) double exportedKwh,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Double estimatedKwh,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Series exportedKw,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) Map<Carrier, List<Integer>> estimatedSlots) {

    public Delivery {
        estimatedSlots = requireNonNullElse(estimatedSlots, Map.of());
    }

    /** @deprecated It drops export and estimates. */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester") // Callers should think of what it lacks.
    public Delivery(
            String aggregator,
            ByCarrier<Series> awardedKw,
            ByCarrier<Series> meteredKw,
            ByCarrier<Series> promisedKw,
            ByCarrier<Series> deliveredKw,
            Charges charges,
            @Nullable Kept kept) {
        this(aggregator, awardedKw, meteredKw, promisedKw, deliveredKw, charges, kept, 0, null, null, Map.of());
    }

    /** Holds loads that need no check against the settled offer, and the response that binds. */
    public static Delivery of(Answer award, ByCarrier<Series> meteredKw, Deviation terms, String currency) {
        Series zeros = Series.zeros(award.offer().slots().count());
        return of(
                award, meteredKw.map(kw -> new Flow(kw, zeros, zeros, Set.of())), zeros, Terms.plain(terms, currency));
    }

    /** The line of an aggregator that an earlier version billed, and that the day's clearing no longer has. */
    public static Delivery cancelled(String aggregator, Slots slots, String currency) {
        ByCarrier<Series> none = ByCarrier.of(carrier -> Series.zeros(slots.count()));
        return new Delivery(
                aggregator,
                none,
                none,
                none,
                none,
                BillLine.charges(List.of(), currency),
                null,
                0,
                null,
                null,
                Map.of());
    }

    /** A passive aggregator has promised nothing to deviate from. An estimate shows neither that a promise was kept nor that it was broken. */
    static Delivery of(Answer award, ByCarrier<Flow> flows, Series exportedKw, Terms terms) {
        Offer offer = award.offer();
        ByCarrier<Series> meteredKw = flows.map(Flow::inKw);
        ByCarrier<Series> awardedKw = award.loadKw();
        ByCarrier<Series> promisedKw = ByCarrier.of(carrier -> Programme.ALL.stream()
                .filter(programme -> programme.kind() == Programme.Kind.CURTAIL && programme.carrier() == carrier)
                .map(award::kw)
                .findAny()
                .orElseThrow());
        ByCarrier<Series> excessKw =
                ByCarrier.of(carrier -> meteredKw.get(carrier).minus(awardedKw.get(carrier)));
        ByCarrier<Series> deliveredKw = whereMeasured(
                flows,
                carrier -> promisedKw.get(carrier).minus(excessKw.get(carrier).map(kw -> Math.max(0, kw))));
        Map<Carrier, List<Integer>> estimatedSlots = new EnumMap<>(Carrier.class);
        Carrier.ALL.stream()
                .filter(carrier -> !flows.get(carrier).estimated().isEmpty())
                .forEach(carrier -> estimatedSlots.put(
                        carrier, List.copyOf(flows.get(carrier).estimated())));
        List<BillLine> lines = BillLine.of(
                offer, new BillLine.Metered(awardedKw, meteredKw, deliveredKw, exportedKw, estimatedSlots), terms);
        Charges charges = BillLine.charges(lines, terms.currency());
        Slots slots = offer.slots();
        boolean estimated = !estimatedSlots.isEmpty();
        return new Delivery(
                offer.aggregator(),
                awardedKw,
                meteredKw,
                promisedKw,
                deliveredKw,
                charges,
                offer.passive() || estimated
                        ? null
                        : Kept.of(offer.baselineKw(), awardedKw, meteredKw).orElse(null),
                toTheWh(exportedKw.sum() * slots.hours()),
                estimated
                        ? toTheWh(Carrier.ALL.stream()
                                        .mapToDouble(carrier ->
                                                flows.get(carrier).estimatedKw().sum())
                                        .sum()
                                * slots.hours())
                        : null,
                exportedKw.max() > 0 ? exportedKw : null,
                estimatedSlots);
    }

    /** The line as a version of a statement is known by. The reference amount follows from the rest, and older versions lack it. */
    public Delivery withoutReferenceAmount() {
        return DeliveryBuilder.builder(this)
                .charges(
                        new Charges(charges.energy(), charges.incentive(), charges.deviation(), charges.amount(), null))
                .build();
    }

    private static double toTheWh(double kwh) {
        return Math.rint(1000 * kwh) / 1000;
    }

    /** What is above zero, in the slots that hold no estimate. */
    private static ByCarrier<Series> whereMeasured(ByCarrier<Flow> flows, Function<Carrier, Series> kw) {
        return ByCarrier.of(carrier -> {
            Series all = kw.apply(carrier);
            return Series.tabulate(
                    all.size(), slot -> flows.get(carrier).estimated().contains(slot) ? 0 : Math.max(0, all.get(slot)));
        });
    }
}
