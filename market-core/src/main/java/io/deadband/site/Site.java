package io.deadband.site;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.deadband.market.ByCarrier;
import io.deadband.market.Series;
import io.deadband.market.Slots;
import io.deadband.market.Substitution;
import io.deadband.market.Tariff;
import java.time.ZoneId;
import java.util.List;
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

        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Double billFloor) {

    public Site {
        plant = List.copyOf(plant);
        aggregators = List.copyOf(aggregators);
        terms = requireNonNullElse(terms, PlantTerms.DEFAULT);
        deviation = requireNonNullElse(deviation, Deviation.DEFAULT);
    }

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
                null);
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

    public Site withObjective(Objective other) {
        return with(other, billCap, negotiation, plant, aggregators, terms);
    }

    public Site withBillCap(@Nullable Double other) {
        return with(objective, other, negotiation, plant, aggregators, terms);
    }

    public Site withNegotiation(Negotiation other) {
        return with(objective, billCap, other, plant, aggregators, terms);
    }

    public Site withAggregators(List<Aggregator> others) {
        return with(objective, billCap, negotiation, plant, others, terms);
    }

    public Site withPlant(List<Unit> others) {
        return with(objective, billCap, negotiation, others, aggregators, terms);
    }

    public Site withTerms(PlantTerms other) {
        return with(objective, billCap, negotiation, plant, aggregators, other);
    }

    private Site with(
            Objective objective,
            @Nullable Double billCap,
            Negotiation negotiation,
            List<Unit> plant,
            List<Aggregator> aggregators,
            PlantTerms terms) {
        return new Site(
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
                billFloor);
    }
}
