package io.deadband.clearing;

import static java.util.Objects.requireNonNullElse;

import io.deadband.delivery.DeliveryRecords;
import io.deadband.internal.Buildable;
import io.deadband.market.ByCarrier;
import io.deadband.market.Series;
import io.deadband.market.Tariff;
import io.deadband.plant.Dispatch;
import io.deadband.pricing.Quote;
import io.deadband.response.Answer;
import io.deadband.response.Offer;
import io.deadband.response.Response;
import io.deadband.revision.Method;
import io.deadband.site.Forecast;
import io.deadband.site.Objective;
import io.deadband.site.PlantState;
import io.deadband.site.Site;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A cleared day as users get it: {@code OUT/<date>.json}. Maps are by aggregator, in the order of their ids. */
@Buildable
public record DayResult(
        String site,
        LocalDate day,
        Method method,
        Objective objective,
        String currency,
        int slotMinutes,
        List<OffsetDateTime> slots,
        @Nullable LocalDate warmStartFrom,
        List<RoundResult> rounds,
        int settledRound,
        ByCarrier<Series> prices,
        ByCarrier<Series> incentives,
        SortedMap<String, Response> responses,
        SortedMap<String, Bill> bills,
        Dispatch dispatch,
        Totals totals,
        @Nullable Continuity continuity,
        @Nullable PlantState closingState,
        List<String> notices,
        DeliveryRecords deliveryRecords,
        @Nullable Savings savings) {
    public DayResult {
        deliveryRecords = requireNonNullElse(deliveryRecords, DeliveryRecords.NONE);
        notices = List.copyOf(requireNonNullElse(notices, List.of()));
    }

    /** @deprecated Use {@link DayResultBuilder}. */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester") // Callers should move to the builder.
    public DayResult(
            String site,
            LocalDate day,
            Method method,
            Objective objective,
            String currency,
            int slotMinutes,
            List<OffsetDateTime> slots,
            @Nullable LocalDate warmStartFrom,
            List<RoundResult> rounds,
            int settledRound,
            ByCarrier<Series> prices,
            ByCarrier<Series> incentives,
            SortedMap<String, Response> responses,
            SortedMap<String, Bill> bills,
            Dispatch dispatch,
            Totals totals) {
        this(
                site,
                day,
                method,
                objective,
                currency,
                slotMinutes,
                slots,
                warmStartFrom,
                rounds,
                settledRound,
                prices,
                incentives,
                responses,
                bills,
                dispatch,
                totals,
                null,
                null,
                List.of(),
                DeliveryRecords.NONE,
                null);
    }

    /**
     * One round.
     *
     * @param profit null if the plant cannot serve the confirmed load, as is {@code cost}
     * @param silent the aggregators that missed the deadline
     * @param laterCost see {@link Settlement#laterCost()}; zero where each day stands alone
     * @param responseErrorPercent see {@link Round#responseErrorPercent()}; null for a day stored by version 0.1
     */
    @Buildable
    public record RoundResult(
            int round,
            ByCarrier<Series> prices,
            ByCarrier<Series> incentives,
            ByCarrier<Series> expectedLoadKw,
            ByCarrier<Series> confirmedLoadKw,
            double mapePercent,
            @Nullable Double profit,
            @Nullable Double cost,
            double gapPercent,
            double pricingSeconds,
            List<String> silent,
            double laterCost,
            @Nullable Double responseErrorPercent) {

        /** @deprecated Use {@link DayResultRoundResultBuilder}. */
        @Deprecated
        @SuppressWarnings("InlineMeSuggester") // Callers should move to the builder.
        public RoundResult(
                int round,
                ByCarrier<Series> prices,
                ByCarrier<Series> incentives,
                ByCarrier<Series> expectedLoadKw,
                ByCarrier<Series> confirmedLoadKw,
                double mapePercent,
                @Nullable Double profit,
                @Nullable Double cost,
                double gapPercent,
                double pricingSeconds,
                List<String> silent) {
            this(
                    round,
                    prices,
                    incentives,
                    expectedLoadKw,
                    confirmedLoadKw,
                    mapePercent,
                    profit,
                    cost,
                    gapPercent,
                    pricingSeconds,
                    silent,
                    0,
                    null);
        }

        public static RoundResult of(Round round) {
            Quote quote = round.quote();
            Optional<Totals> totals = Optional.ofNullable(round.totals());
            return new RoundResult(
                    round.number(),
                    quote.tariff().prices(),
                    quote.tariff().incentives(),
                    round.expectedLoadKw(),
                    round.confirmedLoadKw(),
                    round.mapePercent(),
                    totals.map(Totals::profit).orElse(null),
                    totals.map(Totals::cost).orElse(null),
                    quote.gapPercent(),
                    quote.seconds(),
                    round.positions().stream()
                            .filter(Position::isSilent)
                            .map(Position::aggregator)
                            .sorted()
                            .toList(),
                    round.laterCost(),
                    round.responseErrorPercent());
        }
    }

    /** Each aggregator's settled offer and what binds it, given what the day was cleared from. */
    public List<Answer> awards(Site cleared, Forecast forecast) {
        return cleared.aggregators().stream()
                .map(aggregator -> new Answer(
                        Offer.of(cleared, forecast, aggregator, settledRound, new Tariff(prices, incentives)),
                        responses.getOrDefault(aggregator.id(), Response.NONE)))
                .toList();
    }

    public static DayResult of(Site site, Forecast forecast, Method method, Outcome.Cleared cleared) {
        SortedMap<String, Response> responses = new TreeMap<>();
        SortedMap<String, Bill> bills = new TreeMap<>();
        for (Position position : cleared.round().positions()) {
            responses.put(position.aggregator(), position.response());
            bills.put(position.aggregator(), position.bill());
        }
        Tariff tariff = cleared.round().quote().tariff();
        return new DayResult(
                site.id(),
                forecast.day(),
                method,
                site.objective(),
                site.currency(),
                forecast.slots().minutes(),
                forecast.slots().starts(),
                cleared.opening().warmStartFrom(),
                cleared.rounds().stream().map(RoundResult::of).toList(),
                cleared.round().number(),
                tariff.prices(),
                tariff.incentives(),
                responses,
                bills,
                cleared.settlement().dispatch(),
                cleared.settlement().totals(),
                cleared.opening().continuity(),
                cleared.settlement().closing(),
                cleared.notices(),
                cleared.opening().records(),
                cleared.savings());
    }
}
