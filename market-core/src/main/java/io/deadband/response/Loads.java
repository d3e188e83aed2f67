package io.deadband.response;

import io.deadband.market.ByCarrier;
import io.deadband.market.Carrier;
import io.deadband.market.Series;
import io.deadband.site.Forecast;
import io.deadband.site.Site;
import java.util.Collection;
import java.util.stream.IntStream;

/** The site's load after responses, and how far two such loads differ. */
public final class Loads {
    private static final double ZERO_KW = 1e-9;

    private Loads() {}

    public static ByCarrier<Series> after(Site site, Forecast forecast, Collection<Response> responses) {
        ByCarrier<Series> loadKw = forecast.loadKw();
        for (Response response : responses) {
            loadKw = response.applyTo(loadKw, site.substitution());
        }
        return loadKw;
    }

    /** Eq. 11, leaving out confirmed loads of zero. */
    public static double mapePercent(ByCarrier<Series> expectedKw, ByCarrier<Series> confirmedKw) {
        return 100
                * Carrier.ALL.stream()
                        .flatMapToDouble(carrier -> {
                            Series confirmed = confirmedKw.get(carrier);
                            return IntStream.range(0, confirmed.size())
                                    .filter(slot -> confirmed.get(slot) > ZERO_KW)
                                    .mapToDouble(slot ->
                                            Math.abs(expectedKw.get(carrier).get(slot) - confirmed.get(slot))
                                                    / confirmed.get(slot));
                        })
                        .average()
                        .orElse(0);
    }
}
