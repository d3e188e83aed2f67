package io.deadband.history.analysis;

import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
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
            BigDecimal amount) {}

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
            String currency) {}

    /** A row of {@code market.realised_profit}. */
    public record DayProfit(
            LocalDate day,
            double plannedProfit,
            double realisedProfit,
            @Nullable BigDecimal statedPayments,
            @Nullable Double operatedPlantCost,
            String currency) {}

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
