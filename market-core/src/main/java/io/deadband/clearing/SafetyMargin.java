package io.deadband.clearing;

import io.deadband.market.ByCarrier;
import io.deadband.market.Series;
import io.deadband.plant.Diagnosis;
import io.deadband.plant.Dispatcher;
import io.deadband.plant.Shortfall;
import io.deadband.site.Forecast;
import io.deadband.site.Site;
import java.util.Optional;

/**
 * Keeps pricing away from the plant's limits once a confirmed load has overrun them. The best prices lean on a limit,
 * so without a margin the least error of prediction would overrun it in every round.
 */
final class SafetyMargin {
    private final Site site;
    private final Forecast forecast;
    private ByCarrier<Series> marginKw;
    private Optional<Shortfall> latest = Optional.empty();

    SafetyMargin(Site site, Forecast forecast) {
        this.site = site;
        this.forecast = forecast;
        this.marginKw = ByCarrier.of(carrier -> Series.zeros(forecast.slots().count()));
    }

    ByCarrier<Series> marginKw() {
        return marginKw;
    }

    void learnFrom(Round round) {
        if (round.settlement() != null) {
            return;
        }
        boolean again = latest.isPresent();
        latest = Dispatcher.shortfall(site, forecast, round.confirmedLoadKw());
        // A first large miss comes of wrong thresholds, which revision mends better than a margin would.
        if (again || round.mapePercent() < 0.1) {
            latest.ifPresent(shortfall -> marginKw = shortfall.widen(marginKw));
        }
    }

    /** Why no round could be settled: where the last confirmed load, or else the forecast one, is out of reach. */
    String explainFailure() {
        return Diagnosis.explain(site, forecast, latest.map(Shortfall::loadKw).orElse(forecast.loadKw()))
                .orElse("no prices within the site's limits" + (site.billCap() == null ? "" : " meet its bill_cap and")
                        + (site.billFloor() == null ? "" : " meet its bill_floor and")
                        + " lead to a load that the plant can serve");
    }
}
