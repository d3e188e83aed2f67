package io.deadband.delivery;

import static java.util.Objects.requireNonNull;

import io.deadband.market.Slots;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One meter's day, minute by minute. A later reading replaces an earlier one for the minutes that it covers. */
final class MeterDay {

    final Slots slots;

    private final @Nullable Stretch[] minutes;
    private final @Nullable Flaw[] flaws;

    /** What would be held if it were not accepted. */
    private final @Nullable Flaw[] excused;

    private boolean passedOver;

    MeterDay(MeterLog log, Slots slots) {
        this.slots = slots;
        this.minutes = new Stretch[slots.count() * slots.minutes()];
        this.flaws = new Flaw[minutes.length];
        this.excused = new Flaw[minutes.length];
        Stretches.of(log, slots).forEach(this::cover);
        var coarse = new Flaw(Flaw.Cause.COARSE, "has no reading for each " + slots.minutes() + "-minute slot");
        var offEdge = new Flaw(Flaw.Cause.COARSE, "has readings that do not fall on the slots' edges");
        for (int minute = 0; minute < minutes.length; minute++) {
            Stretch stretch = minutes[minute];
            if (stretch == null) {
                flaws[minute] = Flaw.GAP;
            } else if (!stretch.fitsASlot(slots.minutes())) {
                flaws[minute] = stretch.to() - stretch.from() > slots.minutes() ? coarse : offEdge;
            } else if (stretch.isOfRegister() && stretch.kw() < 0) {
                flaws[minute] = Flaw.FALL;
            }
        }
        for (int minute = 0; minute < minutes.length; minute++) {
            if (Flaw.FALL.equals(flaws[minute])
                    && requireNonNull(minutes[minute]).from() == minute) {
                markRebound(requireNonNull(minutes[minute]));
            }
        }
    }

    /** One wrong reading of a register spoils the times on both its sides. */
    private void markRebound(Stretch fall) {
        IntStream.of(fall.from() - 1, fall.to())
                .filter(minute -> minute >= 0 && minute < minutes.length && isSound(minute))
                .mapToObj(minute -> requireNonNull(minutes[minute]))
                .filter(beside -> beside.isOfRegister() && beside.kw() >= -fall.kw())
                .max(Comparator.comparingDouble(Stretch::kw))
                .ifPresent(leap -> IntStream.range(leap.from(), leap.to())
                        .filter(minute -> leap.equals(minutes[minute]))
                        .forEach(minute -> flaws[minute] = Flaw.REBOUND));
    }

    /** A stretch that runs over a slot's edge does not say how much fell on each side, so it spoils no reading that does. Nor does a register that falls. */
    private void cover(Stretch stretch) {
        boolean usable = isUsable(stretch);
        for (int minute = Math.max(0, stretch.from()); minute < Math.min(minutes.length, stretch.to()); minute++) {
            Stretch before = minutes[minute];
            if (before == null || usable || !isUsable(before)) {
                minutes[minute] = stretch;
            } else {
                passedOver |= !stretch.isOfRegister();
            }
        }
    }

    private boolean isUsable(Stretch stretch) {
        return stretch.fitsASlot(slots.minutes()) && !(stretch.isOfRegister() && stretch.kw() < 0);
    }

    int length() {
        return minutes.length;
    }

    @Nullable
    Stretch at(int minute) {
        return minutes[minute];
    }

    /** Zero where nothing was read. */
    double kw(int minute) {
        Stretch stretch = minutes[minute];
        return stretch == null ? 0 : stretch.kw();
    }

    @Nullable
    Flaw flaw(int minute) {
        return flaws[minute];
    }

    boolean isSound(int minute) {
        return flaws[minute] == null;
    }

    /** Whether a later reading was too long to correct the earlier ones of its time. */
    boolean passedOverAReading() {
        return passedOver;
    }

    /** Holds those of some minutes that have no flaw yet, and are not accepted. */
    void hold(int from, int to, Flaw why) {
        for (int minute = from; minute < to; minute++) {
            if (isSound(minute) && !requireNonNull(minutes[minute]).isAccepted()) {
                flaws[minute] = why;
            } else if (isSound(minute) && excused[minute] == null) {
                excused[minute] = why;
            }
        }
    }

    /** Why a slot has no value, if it has none. */
    Optional<Flaw> flawOf(int slot) {
        return firstOf(flaws, slot);
    }

    private Optional<Flaw> firstOf(@Nullable Flaw[] byMinute, int slot) {
        Flaw first = null;
        for (int minute = slot * slots.minutes(); minute < (slot + 1) * slots.minutes(); minute++) {
            Flaw flaw = byMinute[minute];
            if (flaw != null && (first == null || flaw.cause().compareTo(first.cause()) < 0)) {
                first = flaw;
            }
        }
        return Optional.ofNullable(first);
    }

    /** Each run of slots that have no value for one cause. */
    List<Lack> lacks() {
        return runsOf(flaws);
    }

    /** The same for what failed a check, and is accepted. */
    List<Lack> accepted() {
        return runsOf(excused);
    }

    private List<Lack> runsOf(@Nullable Flaw[] byMinute) {
        List<Optional<Flaw>> bySlot = IntStream.range(0, slots.count())
                .mapToObj(slot -> firstOf(byMinute, slot))
                .toList();
        List<Lack> lacks = new ArrayList<>();
        for (int first = 0, slot = 1; slot <= slots.count(); slot++) {
            Optional<Flaw> flaw = bySlot.get(first);
            if (slot == slots.count() || !bySlot.get(slot).map(Flaw::cause).equals(flaw.map(Flaw::cause))) {
                if (flaw.isPresent()) {
                    lacks.add(new Lack(flaw.get(), span(first, slot)));
                }
                first = slot;
            }
        }
        return lacks;
    }

    /** A flaw, with its time in words. */
    record Lack(Flaw flaw, String span) {

        String words() {
            return flaw.during(span);
        }
    }

    String span(int fromSlot, int toSlot) {
        return "from " + clock(fromSlot) + " to " + clock(toSlot);
    }

    /** A time that the day has twice comes with its offset. */
    private String clock(int slot) {
        if (slot == slots.count()) {
            return "24:00";
        }
        OffsetDateTime start = slots.starts().get(slot);
        boolean twice = slots.starts().stream()
                        .filter(other -> other.toLocalTime().equals(start.toLocalTime()))
                        .count()
                > 1;
        return (twice ? start.toOffsetTime() : start.toLocalTime()).toString();
    }
}
