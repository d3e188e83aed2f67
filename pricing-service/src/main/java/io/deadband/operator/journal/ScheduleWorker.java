package io.deadband.operator.journal;

import io.deadband.operator.internal.schedule.SiteSchedule;
import io.deadband.operator.internal.schedule.SiteSchedules;
import io.deadband.site.Site;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import java.util.function.Predicate;

/** Runs the schedules of one partition's sites, each on a thread of its own: every minute, and whenever a site has news. */
final class ScheduleWorker implements AutoCloseable {
    private record Run(SiteSchedule schedule, Site site, Instant minute, Future<?> work) {}

    private final SiteThreads threads = new SiteThreads("schedule");
    private final Map<String, Run> runs = new HashMap<>();
    private final Set<String> woken = ConcurrentHashMap.newKeySet();
    private final SiteSchedules schedules;
    private final Predicate<String> holds;
    private final SiteSchedule.Steps steps;

    ScheduleWorker(SiteSchedules schedules, Predicate<String> holds, SiteSchedule.Steps steps) {
        this.schedules = schedules;
        this.holds = holds;
        this.steps = steps;
    }

    void wake(String site) {
        woken.add(site);
    }

    /** Starts what is due. Rethrows the failure of anything begun. */
    void advance() {
        List<Site> sites = schedules.running(holds);
        Set<String> gone = new HashSet<>(runs.keySet());
        for (Site site : sites) {
            gone.remove(site.id());
            Instant minute = schedules.now().truncatedTo(ChronoUnit.MINUTES);
            Run last = runs.get(site.id());
            if (last != null && !DeliveryWorker.isOver(last.work())) {
                continue;
            }
            if (woken.remove(site.id())
                    || last == null
                    || !last.minute().equals(minute)
                    || !last.site().equals(site)) {
                SiteSchedule schedule = last == null ? schedules.open(site.id(), steps) : last.schedule();
                runs.put(
                        site.id(),
                        new Run(schedule, site, minute, threads.of(site.id()).submit(() -> {
                            schedule.run(site);
                            return site;
                        })));
            }
        }
        gone.forEach(this::stop);
    }

    private void stop(String site) {
        runs.remove(site);
        schedules.close(site);
    }

    @Override
    public void close() {
        threads.close();
        List.copyOf(runs.keySet()).forEach(this::stop);
    }
}
