package io.deadband.site;

import io.deadband.market.Carrier;

/** A battery, heat store or cold store (eq. 30). Levels are parts of the capacity. */
public record Storage(
        String name,
        Carrier carrier,
        double capacityKwh,
        double minLevel,
        double maxLevel,
        double maxChargeKw,
        double maxDischargeKw,
        double chargeEfficiency,
        double dischargeEfficiency,
        double lossPerHour,
        double maintenance)
        implements Unit {}
