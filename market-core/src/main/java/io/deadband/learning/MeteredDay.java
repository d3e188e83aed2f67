package io.deadband.learning;

import io.deadband.market.ByCarrier;
import io.deadband.market.Series;
import io.deadband.response.Offer;

/** One past day: the settled offer (its tariff, the operator's baseline, its caps) and what the meters showed. */
public record MeteredDay(Offer offer, ByCarrier<Series> meteredKw) {}
