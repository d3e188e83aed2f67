package io.deadband.response;

import io.deadband.market.Programme;
import io.deadband.market.Restrictions;
import io.deadband.market.Series;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** What makes a response valid for its offer. Each rule names the field, and the slot, that breaks it. */
public final class ResponseRules {
    /** What rounding to one decimal can add to a value. */
    public static final double ROUNDING_KW = 0.05;

    /** What single precision can add to a large one. */
    private static final double ROUNDING_SHARE = 1e-6;

    @FunctionalInterface
    private interface Rule {
        Optional<Fault> check(Programme programme, Series kw, Offer offer);
    }

    private static final List<Rule> RULES = List.of(
            ResponseRules::oneValueASlot,
            ResponseRules::withinRate,
            ResponseRules::shiftsBalance,
            ResponseRules::withinEnergy);

    private ResponseRules() {}

    /** The first rule that a response breaks. */
    public static Optional<Fault> check(Offer offer, Response response) {
        return response.kw().entrySet().stream()
                .flatMap(entry ->
                        RULES.stream().flatMap(rule -> rule.check(entry.getKey(), entry.getValue(), offer).stream()))
                .findFirst();
    }

    /** A valid response as it binds: in every offered programme, and with no rounding past the offered rate. */
    public static Response binding(Offer offer, Response response) {
        return new Response(Programme.map(offer.maxRates().keySet(), programme -> {
            Series kw = response.kw(programme, offer.slots()).zeroIfTiny();
            Series capKw = offer.capKw(programme);
            return Series.tabulate(
                    kw.size(),
                    slot -> Math.max(lowest(programme, capKw.get(slot)), Math.min(capKw.get(slot), kw.get(slot))));
        }));
    }

    private static Optional<Fault> oneValueASlot(Programme programme, Series kw, Offer offer) {
        int slots = offer.slots().count();
        return kw.size() == slots
                ? Optional.empty()
                : Optional.of(Fault.in(
                        programme, null, "has " + kw.size() + " values, but the offer has " + slots + " slots"));
    }

    private static Optional<Fault> withinRate(Programme programme, Series kw, Offer offer) {
        Series capKw = offer.capKw(programme);
        for (int slot = 0; slot < kw.size(); slot++) {
            double highest = capKw.get(slot);
            double lowest = lowest(programme, highest);
            if (kw.get(slot) > highest + rounding(highest) || kw.get(slot) < lowest - rounding(highest)) {
                return Optional.of(Fault.in(
                        programme,
                        slot,
                        String.format(
                                Locale.ROOT,
                                "is %s kW, outside the %.3f to %.3f kW that the offered rate allows",
                                kw.get(slot),
                                lowest + 0.0,
                                highest)));
            }
        }
        return Optional.empty();
    }

    private static Optional<Fault> shiftsBalance(Programme programme, Series kw, Offer offer) {
        Restrictions restrictions = offer.restrictions(programme);
        double offKw = restrictions.imbalanceKw(kw);
        if (programme.kind() != Programme.Kind.SHIFT || Math.abs(offKw) <= rounding(kw)) {
            return Optional.empty();
        }
        return Optional.of(Fault.in(
                programme,
                null,
                String.format(
                        Locale.ROOT,
                        "sums to %.3f kW over the day%s, but shifts must sum to zero",
                        offKw,
                        restrictions.efficiency() == 1
                                ? ""
                                : ", with what is moved in counted at its efficiency of "
                                        + restrictions.efficiency())));
    }

    private static Optional<Fault> withinEnergy(Programme programme, Series kw, Offer offer) {
        Double maxKwh = offer.restrictions(programme).maxKwh();
        double hours = offer.slots().hours();
        double kwh = Restrictions.positiveKwh(kw, hours);
        return maxKwh == null || kwh <= maxKwh + hours * rounding(kw)
                ? Optional.empty()
                : Optional.of(Fault.in(
                        programme,
                        null,
                        String.format(
                                Locale.ROOT, "has %.3f kWh of positive response, but max_kwh is %.3f", kwh, maxKwh)));
    }

    private static double rounding(Series kw) {
        return kw.stream()
                .filter(value -> value != 0)
                .map(ResponseRules::rounding)
                .sum();
    }

    private static double lowest(Programme programme, double capKw) {
        return programme.goesBothWays() ? -capKw : 0;
    }

    private static double rounding(double kw) {
        return ROUNDING_KW + ROUNDING_SHARE * Math.abs(kw) + 1e-9;
    }
}
