package io.deadband.site;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.deadband.internal.Buildable;
import io.deadband.market.ByCarrier;
import io.deadband.market.Carrier;
import io.deadband.market.Series;
import io.deadband.market.Slots;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the operator expects of one local day, before any response.
 *
 * @param baselinesKw the loads that the forecast gives for single aggregators, by id and carrier
 * @param ahead the days that follow without a gap, as far as they are known and the look-ahead reaches
 * @param opening what is known of the plant's state at the start of the day, or null
 */
@Buildable
public record Forecast(
        Slots slots,
        ByCarrier<Series> loadKw,
        Series pvKw,
        Series windKw,
        Series gridPrice,
        Map<String, Map<Carrier, Series>> baselinesKw,

        @JsonInclude(value = JsonInclude.Include.CUSTOM, valueFilter = OmitDefaults.class)
        PlantForecast plant,

        @JsonInclude(JsonInclude.Include.NON_EMPTY) List<Forecast> ahead,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable PlantState opening) {

    /** Stands for no limit in a series, which holds only finite numbers. */
    public static final double NO_LIMIT_KW = 1e12;

    public Forecast {
        baselinesKw = Map.copyOf(baselinesKw);
        plant = requireNonNullElse(plant, PlantForecast.NONE);
        ahead = List.copyOf(requireNonNullElse(ahead, List.of()));
    }

    /** @deprecated Use {@link ForecastBuilder}. */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester") // Callers should move to the builder.
    public Forecast(
            Slots slots,
            ByCarrier<Series> loadKw,
            Series pvKw,
            Series windKw,
            Series gridPrice,
            Map<String, Map<Carrier, Series>> baselinesKw) {
        this(slots, loadKw, pvKw, windKw, gridPrice, baselinesKw, PlantForecast.NONE, List.of(), null);
    }

    public LocalDate day() {
        return slots.date();
    }

    public Series renewableKw() {
        return pvKw.plus(windKw);
    }

    /** An aggregator's own columns where the forecast has them, and otherwise its share of the site's load. */
    public ByCarrier<Series> baselineKw(Aggregator aggregator) {
        Map<Carrier, Series> own = baselinesKw.getOrDefault(aggregator.id(), Map.of());
        return ByCarrier.of(carrier -> {
            Series given = own.get(carrier);
            return given != null ? given : loadKw.get(carrier).times(aggregator.share());
        });
    }

    public Forecast withRenewables(Series otherPvKw, Series otherWindKw) {
        return ForecastBuilder.builder(this).pvKw(otherPvKw).windKw(otherWindKw).build();
    }

    public Forecast withPlant(PlantForecast other) {
        return ForecastBuilder.builder(this).plant(other).build();
    }

    /** Of the days ahead only the site's own series are kept, since nobody is asked to respond on them. */
    public Forecast withAhead(List<Forecast> days) {
        List<Forecast> bare = days.stream()
                .map(day -> ForecastBuilder.builder(day)
                        .baselinesKw(Map.of())
                        .ahead(List.of())
                        .opening(null)
                        .build())
                .toList();
        return ForecastBuilder.builder(this).ahead(bare).build();
    }

    public Forecast withOpening(@Nullable PlantState other) {
        return ForecastBuilder.builder(this).opening(other).build();
    }

    /** This forecast on other slots, of any length or day, with each series moved there by the local clock. */
    public Forecast on(Slots other) {
        if (other.equals(slots)) {
            return this;
        }
        UnaryOperator<Series> move = slots.mappingTo(other);
        return new Forecast(
                other,
                loadKw.map(move),
                move.apply(pvKw),
                move.apply(windKw),
                move.apply(gridPrice),
                changed(baselinesKw, own -> changed(own, move)),
                plant.map(move),
                ahead,
                opening);
    }

    public Forecast withLoad(ByCarrier<Series> otherKw) {
        return ForecastBuilder.builder(this).loadKw(otherKw).build();
    }

    /** The same with each column of a single aggregator changed. */
    public Forecast withBaselines(BiFunction<Carrier, Series, Series> change) {
        Map<String, Map<Carrier, Series>> others = changed(baselinesKw, own -> {
            Map<Carrier, Series> copy = new HashMap<>(own);
            copy.replaceAll(change);
            return Map.copyOf(copy);
        });
        return ForecastBuilder.builder(this).baselinesKw(others).build();
    }

    /** The same with no columns of single aggregators, which the plant does not need. */
    public Forecast ofSiteAlone() {
        return ForecastBuilder.builder(this).baselinesKw(Map.of()).build();
    }

    /** A stretch of the site's own series. */
    public Forecast between(int from, int to) {
        UnaryOperator<Series> cut = series -> series.between(from, to);
        return new Forecast(
                slots.between(from, to),
                loadKw.map(cut),
                cut.apply(pvKw),
                cut.apply(windKw),
                cut.apply(gridPrice),
                Map.of(),
                plant.map(cut),
                ahead,
                opening);
    }

    /** The site's own series here and then in later slots. The opening is this one's, and the days ahead are the other's. */
    public Forecast followedBy(Forecast later, Site site) {
        return new Forecast(
                new Slots(
                        slots.minutes(),
                        Stream.concat(slots.starts().stream(), later.slots.starts().stream())
                                .toList()),
                ByCarrier.of(carrier -> loadKw.get(carrier).followedBy(later.loadKw.get(carrier))),
                pvKw.followedBy(later.pvKw),
                windKw.followedBy(later.windKw),
                gridPrice.followedBy(later.gridPrice),
                Map.of(),
                PlantForecast.join(this, later, site),
                later.ahead,
                opening);
    }

    public Series exportPrice() {
        return requireNonNullElse(plant.exportPrice(), gridPrice);
    }

    public Series gasPrice(Site site) {
        return orElse(plant.gasPrice(), site.gasPrice());
    }

    public Series maxKw(Converter unit) {
        return orElse(plant.maxKw().get(unit.name()), unit.maxKw());
    }

    /** The most that a store may charge or discharge by, within its own limits. */
    public Series maxKw(Storage store) {
        return orElse(plant.maxKw().get(store.name()), Math.max(store.maxChargeKw(), store.maxDischargeKw()));
    }

    /** The most that may be bought, which is {@link #NO_LIMIT_KW} where nothing limits it. */
    public Series gridMaxKw(Site site) {
        double siteKw = requireNonNullElse(site.gridMaxKw(), NO_LIMIT_KW);
        return orElse(plant.gridMaxKw(), siteKw).map(kw -> Math.min(kw, siteKw));
    }

    public Series gridKgPerKwh(Site site) {
        return orElse(plant.gridKgPerKwh(), site.carbon().gridKgPerKwh());
    }

    public Series efficiency(Converter unit) {
        return orElse(plant.efficiency().get(unit.name()), unit.efficiency());
    }

    private Series orElse(@Nullable Series column, double usual) {
        return column != null ? column : Series.constant(slots.count(), usual);
    }

    static <K, V> Map<K, V> changed(Map<K, V> values, UnaryOperator<V> change) {
        Map<K, V> copy = new HashMap<>(values);
        copy.replaceAll((key, value) -> change.apply(value));
        return Map.copyOf(copy);
    }
}
