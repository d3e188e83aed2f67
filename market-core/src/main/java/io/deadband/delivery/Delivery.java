package io.deadband.delivery;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.deadband.internal.Buildable;
import io.deadband.market.ByCarrier;
import io.deadband.market.Carrier;
import io.deadband.market.Programme;
import io.deadband.market.Series;
import io.deadband.market.Slots;
import io.deadband.response.Answer;
import io.deadband.response.Offer;
import io.deadband.site.Billing;
import io.deadband.site.Deviation;
import java.math.BigDecimal;
import java.util.Optional;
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
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Double estimatedKwh) {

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
        this(aggregator, awardedKw, meteredKw, promisedKw, deliveredKw, charges, kept, 0, null);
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
                Charges.rounded(BigDecimal.ZERO, BigDecimal.ZERO, BigDecimal.ZERO, BigDecimal.ZERO, currency),
                null,
                0,
                null);
    }

    /** A passive aggregator has promised nothing to deviate from. An estimate shows neither that a promise was kept nor that it was broken. */
    static Delivery of(Answer award, ByCarrier<Flow> flows, Series exportedKw, Terms terms) {
        Offer offer = award.offer();
        ByCarrier<Series> meteredKw = flows.map(Flow::inKw);
        ByCarrier<Series> awardedKw = awardedKw(award);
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
        ByCarrier<Series> beyondKw = whereMeasured(
                flows,
                carrier -> excessKw.get(carrier)
                        .map(Math::abs)
                        .minus(awardedKw.get(carrier).times(terms.deviation().tolerancePercent() / 100)));
        Slots slots = offer.slots();
        BigDecimal forExport = money(Series.constant(slots.count(), terms.exportPrice()), exportedKw, slots);
        Optional<ByCarrier<Series>> reference =
                Optional.ofNullable(terms.reference()).map(hourly -> hourly.map(own -> own.over(slots)));
        ByCarrier<Series> prices = offer.tariff().prices();
        BigDecimal forTheBaseline = terms.scheme() == Billing.Scheme.TWO_PART
                ? money(reference.orElseThrow(), offer.baselineKw(), slots)
                        .subtract(money(prices, offer.baselineKw(), slots))
                : BigDecimal.ZERO;
        Charges charges = Charges.rounded(
                money(prices, meteredKw, slots).add(forTheBaseline).subtract(forExport),
                money(offer.tariff().incentives(), deliveredKw, slots),
                money(
                        ByCarrier.of(carrier -> Series.constant(
                                slots.count(),
                                offer.passive() ? 0 : terms.deviation().price())),
                        beyondKw,
                        slots),
                reference
                        .map(usual -> money(usual, meteredKw, slots).subtract(forExport))
                        .orElse(null),
                terms.currency());
        boolean estimated = Carrier.ALL.stream()
                .anyMatch(carrier -> !flows.get(carrier).estimated().isEmpty());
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
                        : null);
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

    static ByCarrier<Series> awardedKw(Answer award) {
        return award.response()
                .applyTo(award.offer().baselineKw(), award.offer().substitution());
    }

    private static BigDecimal money(ByCarrier<Series> perKwh, ByCarrier<Series> kw, Slots slots) {
        return Carrier.ALL.stream()
                .map(carrier -> money(perKwh.get(carrier), kw.get(carrier), slots))
                .reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    /** Exact: every product and the sum are decimal. */
    private static BigDecimal money(Series perKwh, Series kw, Slots slots) {
        BigDecimal sum = BigDecimal.ZERO;
        for (int slot = 0; slot < slots.count(); slot++) {
            if (kw.get(slot) != 0) {
                sum = sum.add(BigDecimal.valueOf(perKwh.get(slot)).multiply(BigDecimal.valueOf(kw.get(slot))));
            }
        }
        return sum.multiply(BigDecimal.valueOf(slots.hours()));
    }
}
