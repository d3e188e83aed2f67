package io.deadband.study;

import io.deadband.market.ByCarrier;
import io.deadband.market.Series;
import io.deadband.revision.Method;
import io.deadband.site.Forecast;
import io.deadband.study.experiment.ChangedDiscomfort;
import io.deadband.study.experiment.ForecastError;
import io.deadband.study.experiment.ProfitSplit;
import io.deadband.study.experiment.Redispatch;
import io.deadband.study.experiment.RenewableShare;
import io.deadband.study.experiment.Start;
import io.deadband.study.experiment.StepSize;
import io.deadband.study.scenario.Scenario;
import io.deadband.study.trial.Deal;
import io.deadband.study.trial.Lab;
import io.deadband.study.trial.Negotiated;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A study as users get it: {@code study.json}.
 *
 * @param forecast Figure 5
 * @param tariffs Figures 6 and 7
 */
public record Findings(
        String site,
        LocalDate day,
        String currency,
        @Nullable Double billCap,
        List<Scenario> scenarios,
        List<Claim> claims,
        Inputs forecast,
        List<Settled> tariffs,
        List<Redispatch> redispatch,
        List<RenewableShare> renewableShare,
        List<ChangedDiscomfort> discomfort,
        List<StepSize> stepSize,
        List<Start> warmStart,
        List<ProfitSplit> profitSplit,
        List<Lab.LeftOut> leftOut,
        List<ForecastError> forecastError) {
    /** @deprecated Use the constructor that takes every part. */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester") // Callers should choose the new parts.
    public Findings(
            String site,
            LocalDate day,
            String currency,
            @Nullable Double billCap,
            List<Scenario> scenarios,
            List<Claim> claims,
            Inputs forecast,
            List<Settled> tariffs,
            List<Redispatch> redispatch,
            List<RenewableShare> renewableShare,
            List<ChangedDiscomfort> discomfort,
            List<StepSize> stepSize,
            List<Start> warmStart,
            List<ProfitSplit> profitSplit,
            List<Lab.LeftOut> leftOut) {
        this(
                site,
                day,
                currency,
                billCap,
                scenarios,
                claims,
                forecast,
                tariffs,
                redispatch,
                renewableShare,
                discomfort,
                stepSize,
                warmStart,
                profitSplit,
                leftOut,
                List.of());
    }

    /** The day before any response. */
    public record Inputs(
            List<OffsetDateTime> slots, ByCarrier<Series> loadKw, Series pvKw, Series windKw, Series gridPrice) {
        static Inputs of(Forecast forecast) {
            return new Inputs(
                    forecast.slots().starts(),
                    forecast.loadKw(),
                    forecast.pvKw(),
                    forecast.windKw(),
                    forecast.gridPrice());
        }
    }

    /** The round on which a method settled in scenario 2 or 3. */
    public record Settled(
            Method method,
            ByCarrier<Series> prices,
            ByCarrier<Series> incentives,
            ByCarrier<Series> loadKw,
            List<Double> mapePercentByRound) {
        static Settled of(Negotiated day) {
            Deal deal = day.confirmed();
            return new Settled(
                    day.method(),
                    deal.tariff().prices(),
                    deal.tariff().incentives(),
                    deal.loadKw(),
                    day.mapePercentByRound());
        }
    }
}
