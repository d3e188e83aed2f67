package io.deadband.delivery;

import static java.util.Objects.requireNonNull;

import io.deadband.market.Slots;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** One meter's day, minute by minute. A later reading replaces an earlier one for the minutes that it covers. */
final class MeterDay {
    /** @param kw below zero where a register fell */
    private record Stretch(long from, long to, BigDecimal kw) {}

    private final Slots slots;
    private final @Nullable Stretch[] minutes;
    private final NavigableMap<Long, BigDecimal> register = new TreeMap<>();

    MeterDay(Slots slots) {
        this.slots = slots;
        this.minutes = new Stretch[slots.count() * slots.minutes()];
    }

    void add(MeterRun run) {
        for (int index = 0; index < run.values().size(); index++) {
            long minute = Duration.between(slots.starts().get(0).toInstant(), run.at(index))
                    .toMinutes();
            BigDecimal value = BigDecimal.valueOf(run.values().get(index));
            if (run.kind() == MeterRun.Kind.REGISTER_KWH) {
                register.put(minute, value);
                rise(register.lowerKey(minute), minute);
                rise(minute, register.higherKey(minute));
            } else {
                long end = run.minutes() > 0 ? minute + run.minutes() : endOfLone(minute);
                cover(new Stretch(minute, end, run.kind() == MeterRun.Kind.KW ? value : power(value, end - minute)));
            }
        }
    }

    private void rise(@Nullable Long from, @Nullable Long to) {
        if (from != null && to != null) {
            BigDecimal kwh = requireNonNull(register.get(to)).subtract(register.get(from));
            cover(new Stretch(from, to, power(kwh, to - from)));
        }
    }

    private static BigDecimal power(BigDecimal kwh, long minutes) {
        return kwh.multiply(BigDecimal.valueOf(60)).divide(BigDecimal.valueOf(minutes), MathContext.DECIMAL128);
    }

    private long endOfLone(long minute) {
        Stretch corrected = minute >= 0 && minute < minutes.length ? minutes[(int) minute] : null;
        return corrected != null && corrected.from == minute && fitsASlot(corrected)
                ? corrected.to
                : minute + slots.minutes();
    }

    /** A stretch that runs over a slot's edge does not say how much fell on each side, so it spoils no reading that does. */
    private void cover(Stretch stretch) {
        for (int minute = (int) Math.max(0, stretch.from); minute < Math.min(minutes.length, stretch.to); minute++) {
            Stretch before = minutes[minute];
            if (before == null || fitsASlot(stretch) || !fitsASlot(before)) {
                minutes[minute] = stretch;
            }
        }
    }

    private boolean fitsASlot(Stretch stretch) {
        return Math.floorDiv(stretch.from, slots.minutes()) == Math.floorDiv(stretch.to - 1, slots.minutes());
    }

    /** Why a slot has no value, if it has none. */
    Optional<String> lack(int slot) {
        for (int minute = slot * slots.minutes(); minute < (slot + 1) * slots.minutes(); minute++) {
            Stretch stretch = minutes[minute];
            if (stretch == null) {
                return Optional.of("has no reading");
            }
            if (!fitsASlot(stretch)) {
                return Optional.of("has no reading for each " + slots.minutes() + "-minute slot");
            }
            if (stretch.kw.signum() < 0) {
                return Optional.of("has a register that falls");
            }
        }
        return Optional.empty();
    }

    /** The mean of a slot that lacks nothing. */
    double kw(int slot) {
        return Arrays.stream(minutes, slot * slots.minutes(), (slot + 1) * slots.minutes())
                .map(stretch -> requireNonNull(stretch).kw)
                .reduce(BigDecimal.ZERO, BigDecimal::add)
                .divide(BigDecimal.valueOf(slots.minutes()), MathContext.DECIMAL128)
                .doubleValue();
    }

    /** Each run of slots with no value, in words. */
    List<String> gaps() {
        List<String> gaps = new ArrayList<>();
        for (int first = 0, slot = 1; slot <= slots.count(); slot++) {
            Optional<String> lack = lack(first);
            if (slot == slots.count() || !lack(slot).equals(lack)) {
                String span = " from " + clock(first) + " to " + clock(slot);
                lack.ifPresent(why -> gaps.add(why + span));
                first = slot;
            }
        }
        return gaps;
    }

    private String clock(int slot) {
        return slot == slots.count()
                ? "24:00"
                : slots.starts().get(slot).toLocalTime().toString();
    }
}
