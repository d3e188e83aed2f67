package io.deadband.market;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** A way to respond to prices. A positive response lowers the load of the programme's carrier. */
public enum Programme {
    SHIFT_ELECTRICITY(Kind.SHIFT, Carrier.ELECTRICITY),
    SUBSTITUTE_HEAT(Kind.SUBSTITUTE, Carrier.HEAT),
    SUBSTITUTE_COOLING(Kind.SUBSTITUTE, Carrier.COOLING),
    CURTAIL_ELECTRICITY(Kind.CURTAIL, Carrier.ELECTRICITY),
    CURTAIL_HEAT(Kind.CURTAIL, Carrier.HEAT),
    CURTAIL_COOLING(Kind.CURTAIL, Carrier.COOLING);

    public static final List<Programme> ALL = List.of(values());

    /** What becomes of the load. */
    public enum Kind {
        /** It moves to other slots of the day. */
        SHIFT,
        /** Electricity takes its place. */
        SUBSTITUTE,
        /** It is dropped, for an incentive. */
        CURTAIL
    }

    private final Kind kind;
    private final Carrier carrier;

    Programme(Kind kind, Carrier carrier) {
        this.kind = kind;
        this.carrier = carrier;
    }

    public static Optional<Programme> named(String name) {
        return ALL.stream()
                .filter(programme -> programme.toString().equals(name))
                .findFirst();
    }

    /** An unmodifiable copy that iterates in the order of declaration, so that sums come out the same in every run. */
    public static <T> Map<Programme, T> ordered(Map<Programme, T> values) {
        Map<Programme, T> copy = new EnumMap<>(Programme.class);
        copy.putAll(values);
        return Collections.unmodifiableMap(copy);
    }

    /** One value for each of the given programmes. */
    public static <T> Map<Programme, T> map(Collection<Programme> programmes, Function<Programme, T> value) {
        Map<Programme, T> values = new EnumMap<>(Programme.class);
        programmes.forEach(programme -> values.put(programme, value.apply(programme)));
        return Collections.unmodifiableMap(values);
    }

    public Kind kind() {
        return kind;
    }

    public Carrier carrier() {
        return carrier;
    }

    /** Whether the response may be negative (eq. 38). */
    public boolean goesBothWays() {
        return kind != Kind.CURTAIL;
    }

    /** The name in files, events and SQL. */
    @JsonValue
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
