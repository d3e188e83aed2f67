package io.deadband.learning;

import io.deadband.market.Series;
import io.deadband.market.Slots;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Forecasts one load during the day before, with the {@link RunningBaseline} that {@code learn} uses. Each past day is learnt as
 * it looked at the same time of its own eve. A forecast depends on its arguments alone; what is kept only saves the next one
 * from learning the same days again.
 */
public final class LoadForecaster {
    /** A time of day at which the load has been zero on so many days in a row is forecast as zero, as the sun is at night. */
    private static final int DAYS_OF_ZERO = 7;

    private final List<MeasuredDay> learnt = new ArrayList<>();
    private @Nullable RunningBaseline baseline;
    private @Nullable Awaited awaited;
    private double usualKw;
    private LocalTime issuedAt = LocalTime.MIDNIGHT;

    /** The outlook that the last day learnt had of the next. */
    private record Awaited(LocalDate day, RunningBaseline.Outlook outlook) {}

    /**
     * The load of some days, none of them before the day of {@code now}.
     *
     * @param past in order, in slots of the wanted length, with no reading from {@code now} on. There is at least one
     */
    public List<Series> forecast(List<MeasuredDay> past, ZonedDateTime now, List<Slots> wanted) {
        LocalDate date = now.toLocalDate();
        List<MeasuredDay> whole =
                past.stream().filter(day -> day.date().isBefore(date)).toList();
        MeasuredDay last = past.get(past.size() - 1);
        double meanKw = past.stream()
                .flatMapToDouble(day -> day.kw().present())
                .average()
                .orElseThrow();
        if (meanKw == 0 || whole.isEmpty()) {
            return wanted.stream().map(slots -> again(last, slots)).toList();
        }
        RunningBaseline running = catchUp(whole, Math.scalb(1.0, Math.getExponent(meanKw * Math.sqrt(2))), now);
        PricedDay today = last.date().equals(date)
                ? priced(last.slots(), last.kw())
                : unmeasured(Slots.of(date, now.getZone(), last.slots().minutes()));
        Set<Integer> idle = idleTimes(past);
        return wanted.stream()
                .map(slots -> {
                    PartialSeries kw = running.outlook(unmeasured(slots), today).kw();

                    return Series.tabulate(
                            slots.count(), slot -> idle.contains(minute(slots, slot)) ? 0 : kw.get(slot));
                })
                .toList();
    }

    /** @param size the load's mean, rounded so that it seldom changes from one day to the next */
    private RunningBaseline catchUp(List<MeasuredDay> whole, double size, ZonedDateTime now) {
        if (baseline == null
                || size != usualKw
                || !now.toLocalTime().equals(issuedAt)
                || learnt.size() > whole.size()
                || !learnt.equals(whole.subList(0, learnt.size()))) {
            baseline = RunningBaseline.early(unmeasured(whole.get(0).slots()), size);
            usualKw = size;
            issuedAt = now.toLocalTime();
            awaited = null;
            learnt.clear();
        }
        for (MeasuredDay day : whole.subList(learnt.size(), whole.size())) {
            learn(baseline, day, now.getZone());
        }
        return baseline;
    }

    private void learn(RunningBaseline running, MeasuredDay day, ZoneId zone) {
        Slots slots = day.slots();
        RunningBaseline.Outlook own = awaited != null && awaited.day().equals(day.date())
                ? awaited.outlook()
                : running.outlook(unmeasured(slots));
        int known = slots.at(day.date().atTime(issuedAt).atZone(zone).toInstant());
        LocalDate next = day.date().plusDays(1);
        awaited = learnt.isEmpty()
                ? null
                : new Awaited(
                        next,
                        running.outlook(
                                unmeasured(Slots.of(next, zone, slots.minutes())),
                                priced(
                                        slots,
                                        PartialSeries.tabulate(
                                                slots.count(),
                                                slot -> slot < known ? day.kw().get(slot) : Double.NaN))));
        own.learn(day.kw());
        learnt.add(day);
    }

    /** With less than a day to go by, each time of day is as it was, and any other as the latest reading. */
    private static Series again(MeasuredDay day, Slots slots) {
        double latestKw = day.kw().present().reduce((earlier, later) -> later).orElseThrow();
        return day.slots()
                .mappingTo(slots)
                .apply(Series.tabulate(
                        day.kw().size(), slot -> day.kw().has(slot) ? day.kw().get(slot) : latestKw));
    }

    /** As minutes of the local day. */
    private static Set<Integer> idleTimes(List<MeasuredDay> past) {
        Map<Integer, Double> highestKw = new HashMap<>();
        for (MeasuredDay day : past.subList(Math.max(0, past.size() - DAYS_OF_ZERO - 1), past.size())) {
            IntStream.range(0, day.kw().size())
                    .filter(day.kw()::has)
                    .forEach(slot ->
                            highestKw.merge(minute(day.slots(), slot), day.kw().get(slot), Math::max));
        }
        highestKw.values().removeIf(kw -> kw > 0);
        return highestKw.keySet();
    }

    private static int minute(Slots slots, int slot) {
        return slots.starts().get(slot).toLocalTime().toSecondOfDay() / 60;
    }

    private static PricedDay unmeasured(Slots slots) {
        return priced(slots, PartialSeries.missing(slots.count()));
    }

    private static PricedDay priced(Slots slots, PartialSeries kw) {
        PartialSeries none = PartialSeries.missing(slots.count());
        return new PricedDay(slots, none, kw, none, none);
    }
}
