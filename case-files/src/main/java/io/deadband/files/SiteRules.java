package io.deadband.files;

import io.deadband.files.text.Words;
import io.deadband.files.yaml.Value;
import io.deadband.market.Carrier;
import io.deadband.market.Hourly;
import io.deadband.market.Programme;
import io.deadband.site.Billing;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** The rules of {@code site.yaml} that a JSON Schema cannot state. */
final class SiteRules {
    private SiteRules() {}

    static void check(Value site) {
        checkTimezone(site.get("timezone"));
        for (Carrier carrier : Carrier.ALL) {
            Value limits = site.get("prices").get(carrier.toString());
            checkOrder(limits, "min", "mean_max");
            checkOrder(limits, "min", "max");
            checkOrder(limits, "incentive_min", "incentive_max");
            if (!limits.get("incentive_max").isPresent()
                    && limits.get("incentive_min").number() > 0) {
                limits.get("incentive_min").refuse("needs an incentive_max");
            }
        }
        if (site.get("billing").get("scheme").text().equals(Billing.Scheme.TWO_PART.toString())) {
            checkTwoParts(site);
        } else {
            checkBillCap(site.get("bill_cap"), site.get("prices"));

            checkOrder(site, "bill_floor", "bill_cap");
        }

        PlantSection.check(site);

        Value aggregators = site.get("aggregators");
        checkUnique(aggregators, "id", Words::folded);
        aggregators.checkShares();
        aggregators.items().forEach(aggregator -> checkProgrammes(aggregator.get("programmes")));
    }

    private static void checkTwoParts(Value site) {
        Map.of(
                        "bill_cap",
                        "no tenant can lose by it",
                        "bill_floor",
                        "each baseline pays the reference tariff",
                        "deviation",
                        "each kWh off the baseline pays that slot's price, and a promise earns nothing")
                .entrySet()
                .stream()
                .sorted(Map.Entry.comparingByKey())
                .filter(key -> site.get(key.getKey()).isPresent())
                .forEach(key -> site.get(key.getKey())
                        .refuse("has no place in a two-part bill (billing.scheme: two_part), since " + key.getValue()
                                + ". Remove it"));
    }

    private static void checkTimezone(Value timezone) {
        String name = timezone.text();
        try {
            if (!name.isEmpty()) {
                var unused = ZoneId.of(name);
            }
        } catch (DateTimeException e) {
            timezone.refuse(Words.quoted(name) + " is not a time zone. "
                    + Words.meant(name, ZoneId.getAvailableZoneIds())
                            .map(zone -> "Did you mean " + zone + "?")
                            .orElse("Give an IANA name, such as Europe/Berlin"));
        }
    }

    static void checkOrder(Value parent, String lowKey, String highKey) {
        double low = parent.get(lowKey).number();
        double high = parent.get(highKey).number();
        if (low > high) {
            parent.get(highKey).refuse(Words.number(high) + " is below " + lowKey + ", which is " + Words.number(low));
        }
    }

    private static void checkBillCap(Value cap, Value prices) {
        boolean outOfReach = Carrier.ALL.stream()
                .map(carrier -> prices.get(carrier.toString()))
                .allMatch(limits -> IntStream.range(0, Hourly.HOURS)
                        .allMatch(hour -> limits.get("min").number()
                                > cap.number() * SiteFile.reference(limits).numberAt(hour) + 1e-12));
        if (outOfReach) {
            cap.refuse(
                    Words.number(cap.number()) + " cannot be met: in every hour even the lowest prices are above that"
                            + " multiple of the reference tariff. Raise it, or lower each carrier's min");
        }
    }

    static void checkUnique(Value list, String key, UnaryOperator<String> identity) {
        Map<String, Value> seen = new HashMap<>();
        for (Value item : list.items()) {
            String name = item.get(key).text();
            Value first = name.isEmpty() ? null : seen.putIfAbsent(identity.apply(name), item);
            if (first != null) {
                boolean same = first.get(key).text().equals(name);
                item.get(key)
                        .refuse(Words.quoted(name) + (same ? " is already the " : " differs only in case from the ")
                                + key + " of " + first.path());
            }
        }
    }

    private static void checkProgrammes(Value programmes) {
        Map<Programme, Value> offered = programmes.byProgramme(terms -> terms);
        offered.forEach((programme, terms) -> {
            if (programme.kind() != Programme.Kind.SHIFT
                    && terms.get("efficiency").isPresent()) {
                terms.get("efficiency").refuse("belongs to a shift alone");
            }
        });
        for (Value terms : offered.values()) {
            double deadZone = terms.get("dead_zone").number();
            double saturation = terms.get("saturation").number();
            if (deadZone >= saturation) {
                terms.get("saturation")
                        .refuse(Words.number(saturation) + " must be above dead_zone, which is "
                                + Words.number(deadZone));
            }
        }
        for (Carrier carrier : Carrier.ALL) {
            double rate = IntStream.range(0, Hourly.HOURS)
                    .mapToDouble(hour -> offered.entrySet().stream()
                            .filter(entry -> entry.getKey().carrier() == carrier)
                            .mapToDouble(
                                    entry -> entry.getValue().get("max_rate").numberAt(hour))
                            .sum())
                    .max()
                    .orElseThrow();
            if (rate > 1 + 1e-9) {
                programmes.refuse("the max_rate values for " + carrier + " add up to " + Words.number(rate)
                        + ", which is more than the whole baseline");
            }
        }
    }
}
