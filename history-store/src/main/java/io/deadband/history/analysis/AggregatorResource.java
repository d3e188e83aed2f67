package io.deadband.history.analysis;

import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jdbi.v3.core.mapper.reflect.JdbiConstructor;
import org.jspecify.annotations.Nullable;

/** One aggregator over time, from the clearing that each day shows. */
@Path("/v1/history")
@Produces({MediaType.APPLICATION_JSON, Csv.MEDIA_TYPE})
@APIResponse(responseCode = "200", description = "The rows; none if nothing matches")
@APIResponse(responseCode = "400", description = "A parameter is refused (application/problem+json)")
public class AggregatorResource {
    private static final String OF_SITE = "/sites/{site}/aggregators/{aggregator}";
    private static final int CURVE_DAYS = 31;
    private static final int MOST_REJECTIONS = 200;

    /** A row of {@code market.threshold_by_hour}. */
    public record HourThresholds(
            LocalDate day, int hour, String method, double deadZone, double saturation, String evidence) {}

    /** A row of {@code market.aggregator_bill}, and whether the aggregator is one that is never asked. */
    public record DayBill(
            LocalDate day,
            boolean answered,
            double bill,
            double baselineBill,
            double referenceBill,
            double saving,
            String currency,
            boolean passive) {
        @JdbiConstructor
        public DayBill {}

        /** @deprecated Use the constructor that takes every part. */
        @Deprecated
        @SuppressWarnings("InlineMeSuggester") // Callers should choose the new parts.
        public DayBill(
                LocalDate day,
                boolean answered,
                double bill,
                double baselineBill,
                double referenceBill,
                double saving,
                String currency) {
            this(day, answered, bill, baselineBill, referenceBill, saving, currency, false);
        }
    }

    /** A row of {@code market.rejection}. */
    public record Rejection(
            Instant sentAt,
            String reason,
            @Nullable String field,
            @Nullable Integer slot,
            @Nullable String offerId,
            @Nullable String excerpt) {}

    private final Views views;

    AggregatorResource(Views views) {
        this.views = views;
    }

    @GET
    @Path(OF_SITE + "/thresholds")
    @Operation(summary = "A programme's thresholds by day and local hour", description = Period.DESCRIPTION)
    public List<HourThresholds> thresholds(
            @RestPath String site,
            @RestPath String aggregator,
            @RestQuery @Parameter(required = true) String programme,
            @RestQuery String from,
            @RestQuery String to) {
        Period period = Period.of(from, to);
        return views.list(
                HourThresholds.class,
                """
                select * from market.threshold_by_hour
                where site = ? and aggregator = ? and programme = ? and day between ? and ? order by day, hour""",
                Arguments.id("site", site),
                Arguments.id("aggregator", aggregator),
                Arguments.programme(programme).toString(),
                period.from(),
                period.to());
    }

    @GET
    @Path(OF_SITE + "/curve")
    @Operation(
            summary = "The answers in one local hour, each with its stimulus and the curve that followed it",
            description = "Covers the " + CURVE_DAYS + " days up to the given one, as far as they share its method.")
    public List<CurvePoint> curve(
            @RestPath String site,
            @RestPath String aggregator,
            @RestQuery @Parameter(required = true) String programme,
            @RestQuery @Parameter(required = true) String day,
            @RestQuery @Parameter(required = true) String hour) {
        int localHour = Arguments.hour(hour);
        LocalDate last = Arguments.day("day", day);
        var curve = new ResponseCurve(
                Arguments.id("site", site), Arguments.id("aggregator", aggregator), Arguments.programme(programme));
        return views.read(handle -> curve.read(handle, new Period(last.minusDays(CURVE_DAYS - 1), last), localHour));
    }

    @GET
    @Path(OF_SITE + "/bills")
    @Operation(summary = "The bill of each settled day", description = Period.DESCRIPTION)
    public List<DayBill> bills(
            @RestPath String site, @RestPath String aggregator, @RestQuery String from, @RestQuery String to) {
        Period period = Period.of(from, to);
        return views.list(
                DayBill.class,
                """
                select day, answered, bill, baseline_bill, reference_bill, saving, currency, passive from market.position_history
                where settled and site = ? and aggregator = ? and day between ? and ? order by day""",
                Arguments.id("site", site),
                Arguments.id("aggregator", aggregator),
                period.from(),
                period.to());
    }

    @GET
    @Path("/aggregators/{aggregator}/rejections")
    @Operation(summary = "The last " + MOST_REJECTIONS + " refused responses, at any site")
    public List<Rejection> rejections(@RestPath String aggregator) {
        return views.list(
                Rejection.class,
                "select * from market.rejection where aggregator = ? order by sent_at desc limit ?",
                Arguments.id("aggregator", aggregator),
                MOST_REJECTIONS);
    }
}
