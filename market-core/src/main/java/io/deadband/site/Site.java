package io.deadband.site;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonInclude;
import io.deadband.internal.Buildable;
import io.deadband.market.ByCarrier;
import io.deadband.market.Series;
import io.deadband.market.Slots;
import io.deadband.market.Substitution;
import io.deadband.market.Tariff;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A campus or park as its operator knows it: the contents of {@code site.yaml}.
 *
 * @param historicalPrice the paper's fixed pivot for shifting (eq. 4)
 * @param maxSubstitutionShare the most electricity that substitution may add or take, as a part of its load (eq. 5)
 * @param gridMaxKw the most that may be bought from the grid, or null for no limit
 * @param billCap the most that a baseline may cost, as a multiple of its reference bill, or null for no limit
 * @param billFloor likewise the least that the whole site's may
 */
@Buildable
public record Site(
        String id,
        ZoneId timezone,
        String currency,
        Objective objective,
        double gasPrice,
        Carbon carbon,
        double historicalPrice,
        Substitution substitution,
        double maxSubstitutionShare,
        ByCarrier<PriceLimits> prices,
        @Nullable Double gridMaxKw,
        @Nullable Double billCap,
        Negotiation negotiation,
        List<Unit> plant,
        List<Aggregator> aggregators,

        @JsonInclude(value = JsonInclude.Include.CUSTOM, valueFilter = OmitDefaults.class)
        PlantTerms terms,

        @JsonInclude(value = JsonInclude.Include.CUSTOM, valueFilter = OmitDefaults.class)
        Deviation deviation,

        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Double billFloor,

        @JsonInclude(value = JsonInclude.Include.CUSTOM, valueFilter = OmitDefaults.class)
        Billing billing,

        @JsonIgnore Automation automation,
        @JsonIgnore Names names) {

    public Site {
        plant = List.copyOf(plant);
        aggregators = List.copyOf(aggregators);
        terms = requireNonNullElse(terms, PlantTerms.DEFAULT);
        deviation = requireNonNullElse(deviation, Deviation.DEFAULT);
        billing = requireNonNullElse(billing, Billing.DEFAULT);
        automation = requireNonNullElse(automation, Automation.NONE);
        names = requireNonNullElse(names, Names.NONE);
    }

    /** @deprecated Use {@link SiteBuilder}. */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester") // Callers should move to the builder.
    public Site(
            String id,
            ZoneId timezone,
            String currency,
            Objective objective,
            double gasPrice,
            Carbon carbon,
            double historicalPrice,
            Substitution substitution,
            double maxSubstitutionShare,
            ByCarrier<PriceLimits> prices,
            @Nullable Double gridMaxKw,
            @Nullable Double billCap,
            Negotiation negotiation,
            List<Unit> plant,
            List<Aggregator> aggregators,
            PlantTerms terms,
            Deviation deviation,
            @Nullable Double billFloor) {
        this(
                id,
                timezone,
                currency,
                objective,
                gasPrice,
                carbon,
                historicalPrice,
                substitution,
                maxSubstitutionShare,
                prices,
                gridMaxKw,
                billCap,
                negotiation,
                plant,
                aggregators,
                terms,
                deviation,
                billFloor,
                Billing.DEFAULT,
                Automation.NONE,
                Names.NONE);
    }

    /** @deprecated Use {@link SiteBuilder}. */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester") // Callers should move to the builder.
    public Site(
            String id,
            ZoneId timezone,
            String currency,
            Objective objective,
            double gasPrice,
            Carbon carbon,
            double historicalPrice,
            Substitution substitution,
            double maxSubstitutionShare,
            ByCarrier<PriceLimits> prices,
            @Nullable Double gridMaxKw,
            @Nullable Double billCap,
            Negotiation negotiation,
            List<Unit> plant,
            List<Aggregator> aggregators) {
        this(
                id,
                timezone,
                currency,
                objective,
                gasPrice,
                carbon,
                historicalPrice,
                substitution,
                maxSubstitutionShare,
                prices,
                gridMaxKw,
                billCap,
                negotiation,
                plant,
                aggregators,
                PlantTerms.DEFAULT,
                Deviation.DEFAULT,
                null,
                Billing.DEFAULT,
                Automation.NONE,
                Names.NONE);
    }

    /** None if the operator sends every day. */
    public Optional<Schedule> schedule() {
        return Optional.ofNullable(automation.schedule());
    }

    /** The local day of a moment. */
    public LocalDate dayAt(Instant moment) {
        return LocalDate.ofInstant(moment, timezone);
    }

    /** The moment at which a local day begins. */
    public Instant startOf(LocalDate day) {
        return day.atStartOfDay(timezone).toInstant();
    }

    /** The converters of the plant, in order. */
    public List<Converter> converters() {
        return plant.stream()
                .flatMap(unit -> unit.match(Stream::of, store -> Stream.<Converter>empty()))
                .toList();
    }

    /** Whether any unit may be switched off. */
    public boolean switchesUnits() {
        return converters().stream().anyMatch(unit -> unit.commitment() != null);
    }

    /** The reference prices, with no incentives. */
    public Tariff referenceTariff(Slots slots) {
        return new Tariff(
                prices.map(limits -> limits.reference().over(slots)),
                prices.map(limits -> Series.zeros(slots.count())));
    }

    public boolean billsInTwoParts() {
        return billing.scheme() == Billing.Scheme.TWO_PART;
    }

    /** The limits that bind the tariff. A two-part bill has no incentives, and its mean price is free. */
    public ByCarrier<PriceLimits> tariffLimits() {
        return billsInTwoParts()
                ? prices.map(own -> new PriceLimits(own.min(), own.max(), own.max(), 0, 0, own.reference()))
                : prices;
    }

    /** What a load costs under the site's scheme, before incentives. */
    public double bill(Tariff tariff, Slots slots, ByCarrier<Series> baselineKw, ByCarrier<Series> loadKw) {
        double atThePrices = tariff.bill(loadKw, slots);
        return billsInTwoParts()
                ? referenceTariff(slots).bill(baselineKw, slots) + (atThePrices - tariff.bill(baselineKw, slots))
                : atThePrices;
    }

    public Site withObjective(Objective other) {
        return SiteBuilder.builder(this).objective(other).build();
    }

    public Site withBillCap(@Nullable Double other) {
        return SiteBuilder.builder(this).billCap(other).build();
    }

    public Site withNegotiation(Negotiation other) {
        return SiteBuilder.builder(this).negotiation(other).build();
    }

    public Site withAggregators(List<Aggregator> others) {
        return SiteBuilder.builder(this).aggregators(others).build();
    }

    public Site withPlant(List<Unit> others) {
        return SiteBuilder.builder(this).plant(others).build();
    }

    public Site withTerms(PlantTerms other) {
        return SiteBuilder.builder(this).terms(other).build();
    }
}
