package io.deadband.operator.api;

import io.deadband.clearing.DayResult;
import io.deadband.clearing.Handover;
import io.deadband.clearing.Outcome;
import io.deadband.clearing.Preview;
import io.deadband.clearing.WarmStart;
import io.deadband.events.Entry;
import io.deadband.http.Problem;
import io.deadband.operation.internal.PlantTimeline;
import io.deadband.operator.history.History;
import io.deadband.revision.Method;
import io.deadband.site.Forecast;
import io.deadband.site.Site;
import io.deadband.stored.internal.StoredTimeline;
import jakarta.inject.Singleton;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Prices days for the response that is expected, without offering or storing anything. */
@Singleton
public class DryRuns {
    private static final int MOST_DAYS = 31;

    /**
     * One day as it would clear.
     *
     * @param failure why it would not, or null
     */
    public record Day(
            LocalDate day,
            @Nullable String failure,
            @Nullable DayResult result) {}

    /** One at a time, so that looking takes at most one core from the clearings. */
    private final Semaphore turn = new Semaphore(1, true);

    private final History history;

    DryRuns(History history) {
        this.history = history;
    }

    /** Each day starts from the stored thresholds, and from the plant as the day before would leave it. */
    List<Day> run(Site site, List<Forecast> days, Method method, boolean cold) throws InterruptedException {
        if (days.size() > MOST_DAYS) {
            throw Problem.of(
                            400,
                            "a dry run takes at most " + MOST_DAYS + " days, and this has " + days.size()
                                    + "; choose some with from and days")
                    .toException();
        }
        if (!turn.tryAcquire(1, TimeUnit.MINUTES)) {
            throw Problem.of(503, "other dry runs are taking their time; try again")
                    .toException();
        }
        try {
            History stored = history.atOnce();
            PlantTimeline timeline = stored.ask(sql -> new StoredTimeline(sql, site.id()).outages());
            List<Day> previews = new ArrayList<>();
            Optional<Handover> previewed = Optional.empty();
            for (Forecast forecast : days) {
                var inputs = new Entry.Inputs(site, forecast, method, cold, "");
                Optional<Handover> handover = previewed.isPresent() ? previewed : stored.handover(inputs);
                Outcome outcome = Preview.of(
                        site,
                        timeline.limiting(forecast, site),
                        method,
                        (cold ? WarmStart.COLD : stored.warmStart(inputs))
                                .withHandover(handover.orElse(null))
                                .withRecords(stored.records(inputs))
                                .withMeters(stored.learnFromMeters(inputs)));
                if (outcome instanceof Outcome.Cleared cleared) {
                    previewed = Handover.from(cleared);
                    previews.add(new Day(forecast.day(), null, DayResult.of(site, forecast, method, cleared)));
                } else {
                    previews.add(new Day(forecast.day(), ((Outcome.Failed) outcome).reason(), null));
                }
            }
            return previews;
        } finally {
            turn.release();
        }
    }
}
