package io.deadband.history.analysis;

import io.deadband.http.Parameters;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jdbi.v3.core.mapper.reflect.JdbiConstructor;
import org.jspecify.annotations.Nullable;

/** What the meters and the plant made of the settled days. */
@Path("/v1/history")
@Produces({MediaType.APPLICATION_JSON, Csv.MEDIA_TYPE})
@APIResponse(responseCode = "200", description = "The rows; none if nothing matches")
@APIResponse(responseCode = "400", description = "A parameter is refused (application/problem+json)")
public class DeliveryResource {
    /** A row of {@code market.monthly_statement}. */
    public record MonthStatement(
            String aggregator,
            LocalDate month,
            String currency,
            int statedDays,
            int unstatedDays,
            BigDecimal energy,
            BigDecimal incentive,
            BigDecimal deviation,
            BigDecimal amount,
            BigDecimal adjustment,
            int estimatedDays,
            @Nullable Instant closedAt,
            @Nullable BigDecimal referenceAmount) {

        @JdbiConstructor
        public MonthStatement {}

        /** @deprecated It drops adjustments, estimates and the month's closing. */
        @Deprecated
        @SuppressWarnings("InlineMeSuggester") // Callers should think of what it lacks.
        public MonthStatement(
                String aggregator,
                LocalDate month,
                String currency,
                int statedDays,
                int unstatedDays,
                BigDecimal energy,
                BigDecimal incentive,
                BigDecimal deviation,
                BigDecimal amount) {
            this(
                    aggregator,
                    month,
                    currency,
                    statedDays,
                    unstatedDays,
                    energy,
                    incentive,
                    deviation,
                    amount,
                    BigDecimal.ZERO,
                    0,
                    null,
                    null);
        }
    }

    /** A row of {@code market.statement}, with its energy over all carriers. */
    public record DayStatement(
            LocalDate day,
            int version,
            double meteredKwh,
            double promisedKwh,
            double deliveredKwh,
            BigDecimal energy,
            BigDecimal incentive,
            BigDecimal deviation,
            BigDecimal amount,
            @Nullable BigDecimal amountChange,
            String currency,
            double exportedKwh,
            @Nullable Double estimatedKwh,
            boolean atReferenceTariff,
            @Nullable LocalDate adjustmentMonth,
            @Nullable BigDecimal referenceAmount) {

        @JdbiConstructor
        public DayStatement {}

        /** @deprecated It drops export, estimates and adjustments. */
        @Deprecated
        @SuppressWarnings("InlineMeSuggester") // Callers should think of what it lacks.
        public DayStatement(
                LocalDate day,
                int version,
                double meteredKwh,
                double promisedKwh,
                double deliveredKwh,
                BigDecimal energy,
                BigDecimal incentive,
                BigDecimal deviation,
                BigDecimal amount,
                @Nullable BigDecimal amountChange,
                String currency) {
            this(
                    day,
                    version,
                    meteredKwh,
                    promisedKwh,
                    deliveredKwh,
                    energy,
                    incentive,
                    deviation,
                    amount,
                    amountChange,
                    currency,
                    0,
                    null,
                    false,
                    null,
                    null);
        }
    }

    /** A row of {@code market.realised_profit}. */
    public record DayProfit(
            LocalDate day,
            double plannedProfit,
            double realisedProfit,
            @Nullable BigDecimal statedPayments,
            @Nullable Double operatedPlantCost,
            String currency,
            @Nullable Double meteredPlantCost,
            @Nullable Double plannedSaved,
            @Nullable Double meteredSaved,
            @Nullable Double meteredSavedMargin) {
        @JdbiConstructor
        public DayProfit {}

        /** @deprecated It drops what the meters make of the day. */
        @Deprecated
        @SuppressWarnings("InlineMeSuggester") // Callers should think of what it lacks.
        public DayProfit(
                LocalDate day,
                double plannedProfit,
                double realisedProfit,
                @Nullable BigDecimal statedPayments,
                @Nullable Double operatedPlantCost,
                String currency) {
            this(
                    day,
                    plannedProfit,
                    realisedProfit,
                    statedPayments,
                    operatedPlantCost,
                    currency,
                    null,
                    null,
                    null,
                    null);
        }
    }

    private final Views views;

    DeliveryResource(Views views) {
        this.views = views;
    }

    @GET
    @Path("/sites/{site}/months")
    @Operation(summary = "Each aggregator's statement for each month")
    public List<MonthStatement> months(@RestPath String site) {
        return views.list(
                MonthStatement.class,
                "select * from market.monthly_statement where site = ? order by month desc, aggregator",
                Arguments.id("site", site));
    }

    @GET
    @Path("/sites/{site}/aggregators/{aggregator}/statements")
    @Operation(summary = "The latest statement of each day", description = Period.DESCRIPTION)
    public List<DayStatement> statements(
            @RestPath String site, @RestPath String aggregator, @RestQuery String from, @RestQuery String to) {
        Period period = Period.of(from, to);
        return views.list(
                DayStatement.class,
                """
                select s.*, d.* from market.statement s
                cross join lateral (
                    select sum(metered_kwh) as metered_kwh, sum(promised_kwh) as promised_kwh, sum(delivered_kwh) as delivered_kwh
                    from market.delivery_summary d where (d.site, d.day, d.aggregator) = (s.site, s.day, s.aggregator)) d
                where site = ? and aggregator = ? and day between ? and ? order by day""",
                Arguments.id("site", site),
                Arguments.id("aggregator", aggregator),
                period.from(),
                period.to());
    }

    @GET
    @Path("/sites/{site}/aggregators/{aggregator}/months/{month}")
    @Operation(
            summary = "All that makes up a month's amount",
            description =
                    "Its days as they stood when it was closed, and then adjustments. Those have an adjustment_month, and their money is the change.")
    public List<DayStatement> month(@RestPath String site, @RestPath String aggregator, @RestPath String month) {
        return views.list(
                DayStatement.class,
                """
                select m.*, s.amount_change, s.exported_kwh, s.at_reference_tariff, s.adjustment_month, d.*
                from market.month_line m join market.statement_history s using (site, aggregator, day, version)
                cross join lateral (
                    select sum(market.total(k.metered_kw) * c.slot_minutes / 60) as metered_kwh,
                           sum(market.total(k.promised_kw) * c.slot_minutes / 60) as promised_kwh,
                           sum(market.total(k.delivered_kw) * c.slot_minutes / 60) as delivered_kwh
                    from market.statement_load k, market.slots_of(s.clearing_id) c
                    where (k.site, k.day, k.version, k.aggregator) = (m.site, m.day, m.version, m.aggregator)) d
                where site = ? and aggregator = ? and month = ? order by is_adjustment, day, version""",
                Arguments.id("site", site),
                Arguments.id("aggregator", aggregator),
                Parameters.month("month", month).atDay(1));
    }

    @GET
    @Path("/sites/{site}/realised")
    @Operation(summary = "Planned against realised profit", description = Period.DESCRIPTION)
    public List<DayProfit> realised(@RestPath String site, @RestQuery String from, @RestQuery String to) {
        Period period = Period.of(from, to);
        return views.list(
                DayProfit.class,
                "select * from market.realised_profit where site = ? and day between ? and ? order by day",
                Arguments.id("site", site),
                period.from(),
                period.to());
    }
}
