package io.deadband.operation;

import com.fasterxml.jackson.annotation.JsonValue;
import io.deadband.market.ByCarrier;
import io.deadband.market.Carrier;
import io.deadband.market.Series;
import io.deadband.site.Forecast;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;

/** A series that is forecast, and that the day may prove wrong. */
public enum Channel {
    ELECTRICITY,
    HEAT,
    COOLING,
    PV,
    WIND;

    public static final List<Channel> ALL = List.of(values());

    public static Channel of(Carrier carrier) {
        return valueOf(carrier.name());
    }

    public Series in(Forecast forecast) {
        return switch (this) {
            case ELECTRICITY -> forecast.loadKw().electricity();
            case HEAT -> forecast.loadKw().heat();
            case COOLING -> forecast.loadKw().cooling();
            case PV -> forecast.pvKw();
            case WIND -> forecast.windKw();
        };
    }

    /** A forecast with every channel replaced. */
    public static Forecast put(Forecast forecast, Function<Channel, Series> kw) {
        return forecast.withLoad(ByCarrier.of(carrier -> kw.apply(of(carrier))))
                .withRenewables(kw.apply(PV), kw.apply(WIND));
    }

    @JsonValue
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
