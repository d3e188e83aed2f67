package io.deadband.market;

import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** One value for each carrier. */
public record ByCarrier<T>(T electricity, T heat, T cooling) {

    public static <T> ByCarrier<T> of(Function<Carrier, T> value) {
        return new ByCarrier<>(
                value.apply(Carrier.ELECTRICITY), value.apply(Carrier.HEAT), value.apply(Carrier.COOLING));
    }

    public T get(Carrier carrier) {
        return switch (carrier) {
            case ELECTRICITY -> electricity;
            case HEAT -> heat;
            case COOLING -> cooling;
        };
    }

    public <R> ByCarrier<R> map(Function<T, R> change) {
        return of(carrier -> change.apply(get(carrier)));
    }

    public double sum(ToDoubleFunction<T> value) {
        return value.applyAsDouble(electricity) + value.applyAsDouble(heat) + value.applyAsDouble(cooling);
    }
}
