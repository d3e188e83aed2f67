package io.deadband.delivery;

import io.deadband.market.Slots;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One meter of an aggregator on one day. What it shows is worked out again only after it has been read again. */
final class Meter {

    /**
     * What the readings so far show.
     *
     * @param flow null while anything is missing
     * @param missing the times that have no value, among them those that are held
     */
    record Shown(
            @Nullable Flow flow,
            List<String> missing,
            List<String> held,
            List<String> estimated,
            List<String> notices) {}

    private record Answered(boolean estimating, boolean exports, Shown shown) {}

    private final String name;
    private final Slots slots;
    private final Usual usual;
    private final boolean export;
    private final MeterLog log;
    private int occupied;
    private @Nullable Answered last;

    Meter(String name, Slots slots, Usual usual, boolean export) {
        this.name = name;
        this.slots = slots;
        this.usual = usual;
        this.export = export;
        this.log = new MeterLog(slots);
        this.occupied = slots.count();
    }

    void add(Readings readings) {
        log.add(readings.run(), readings.origin());
        last = null;
    }

    /** Its customer has gone before a slot. */
    void vacate(int slot) {
        occupied = slot;
        last = null;
    }

    boolean isUnread() {
        return log.isEmpty();
    }

    /** How many readings it keeps. */
    int size() {
        return log.intervals().size() + log.register().size();
    }

    /** @param exports whether the aggregator's other meter shows export, which explains a load of zero */
    Shown shown(boolean estimating, boolean exports) {
        if (last == null || last.estimating() != estimating || last.exports() != exports) {
            MeterDay day = checked(exports);
            last = new Answered(
                    estimating, exports, show(day, estimating && (export || Estimate.isPossible(day, usual))));
        }
        return last.shown();
    }

    /** The kW of each slot that is wholly read and has passed the checks, and null for the others. */
    List<@Nullable Double> soundKw(boolean exports) {
        MeterDay day = checked(exports);
        Flow flow = Flow.of(day, new double[day.length()]);
        List<@Nullable Double> kw = new ArrayList<>();
        for (int slot = 0; slot < slots.count(); slot++) {
            kw.add(
                    flow.estimated().contains(slot)
                            ? null
                            : Double.valueOf(flow.inKw().get(slot)));
        }
        return kw;
    }

    private MeterDay checked(boolean exports) {
        var day = new MeterDay(log, slots);
        if (export) {
            Checks.ofExport(day, usual);
        } else {
            Checks.ofLoad(day, usual, exports);
        }
        return day;
    }

    private Shown show(MeterDay day, boolean estimating) {
        List<MeterDay.Lack> lacks = day.lacks();
        List<String> lacking = named(lacks.stream().map(MeterDay.Lack::words));
        List<String> held = named(
                lacks.stream().filter(lack -> lack.flaw().cause().isHeld()).map(MeterDay.Lack::words));
        if (!lacks.isEmpty() && !estimating) {
            return new Shown(
                    null,
                    lacking,
                    held,
                    List.of(),
                    named(Stream.concat(Remarks.onReadings(log, day), Remarks.advice(day, lacks))));
        }
        if (export) {
            Stream<String> unpaid = lacks.stream().map(lack -> lack.words() + ", so that time is not paid for");
            return new Shown(
                    Flow.of(day, new double[day.length()]),
                    List.of(),
                    held,
                    List.of(),
                    named(Stream.concat(Remarks.onReadings(log, day), unpaid)));
        }
        Flow flow = Flow.of(day, lacks.isEmpty() ? new double[day.length()] : Estimate.of(day, usual, occupied));
        return new Shown(
                flow,
                List.of(),
                held,
                lacking,
                named(Stream.concat(Remarks.onReadings(log, day), Remarks.onLoad(day, usual, flow.inKw()))));
    }

    private List<String> named(Stream<String> words) {
        return words.map(text -> name + " " + text).toList();
    }
}
