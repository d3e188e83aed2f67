package io.deadband.files;

import io.deadband.files.text.Words;
import io.deadband.files.yaml.Value;
import io.deadband.market.Carrier;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Catches numbers in {@code site.yaml} that are in another unit, such as grams for kilograms or a price per MWh. What
 * can be nothing else is refused, and what is only unusual gets a notice.
 */
final class SiteMagnitudes {
    private static final double NEVER = Double.POSITIVE_INFINITY;

    /** What a rule's bounds are multiples of. */
    private enum Scale {
        ONE,
        /** The highest price that the site may charge for any carrier. */
        SITE_PRICE,
        /** The same for electricity, to judge the other carriers by. */
        ELECTRICITY_PRICE,
        /** The highest price of gas, heat or cooling, to judge electricity by. */
        OTHER_PRICE
    }

    /** A unit that people give in place of the right one, and how many times larger that makes the number. */
    private enum Slip {
        GRAMS(1_000, "It is in kg per kWh, not in g per kWh or kg per MWh"),
        TONNE(1_000, "It is money per kg, not per tonne"),
        MWH(1_000, "It is money per kWh, not per MWh and not in cents"),
        MW(1_000, "It is money per kW, not per MW"),
        PERCENT(100, "It is a ratio, not a percentage");

        private final double factor;
        private final String advice;

        Slip(double factor, String advice) {
            this.factor = factor;
            this.advice = advice;
        }
    }

    /** @param path keys parted by dots, where * is each item of a list or each value of a mapping */
    private record Rule(String path, Scale scale, double unusual, double impossible, Slip slip) {}

    private static final List<Rule> RULES = List.of(
            new Rule("carbon.grid_kg_per_kwh", Scale.ONE, 2, 5, Slip.GRAMS),
            new Rule("plant.*.emission_kg_per_kwh", Scale.ONE, 2, 10, Slip.GRAMS),
            new Rule("plant.*.allowance_kg_per_kwh", Scale.ONE, 2, 10, Slip.GRAMS),
            new Rule("plant.*.loss_per_hour", Scale.ONE, 0.2, NEVER, Slip.PERCENT),
            new Rule("bill_cap", Scale.ONE, 50, NEVER, Slip.PERCENT),
            new Rule("carbon.price", Scale.SITE_PRICE, 4, 20, Slip.TONNE),
            new Rule("demand_charges.*.per_kw", Scale.SITE_PRICE, 3_000, NEVER, Slip.MW),
            new Rule("demand_charges.*.per_kw.*", Scale.SITE_PRICE, 3_000, NEVER, Slip.MW),
            new Rule("gas_price", Scale.SITE_PRICE, 2, 10, Slip.MWH),
            new Rule("historical_price", Scale.SITE_PRICE, 3, 10, Slip.MWH),
            new Rule("plant.*.maintenance", Scale.SITE_PRICE, 1, 20, Slip.MWH),
            new Rule("prices.*.reference", Scale.SITE_PRICE, 3, 10, Slip.MWH),
            new Rule("prices.*.reference.*", Scale.SITE_PRICE, 3, 10, Slip.MWH),
            new Rule("prices.*.mean_max", Scale.SITE_PRICE, 10, NEVER, Slip.MWH),
            new Rule("prices.*.incentive_max", Scale.SITE_PRICE, 20, NEVER, Slip.MWH),
            new Rule("aggregators.*.programmes.*.saturation", Scale.SITE_PRICE, 20, NEVER, Slip.MWH),
            new Rule("prices.heat.min", Scale.ELECTRICITY_PRICE, 5, 50, Slip.MWH),
            new Rule("prices.cooling.min", Scale.ELECTRICITY_PRICE, 5, 50, Slip.MWH),
            new Rule("prices.electricity.min", Scale.OTHER_PRICE, 20, 200, Slip.MWH));

    private SiteMagnitudes() {}

    static void check(Value site, Consumer<String> notices) {
        for (Rule rule : RULES) {
            double scale = scale(site, rule.scale());
            List<Value> odd = at(site, rule.path())
                    .filter(value -> scale > 0 && Math.abs(value.number()) > rule.unusual() * scale)
                    .toList();
            odd.stream()
                    .filter(value -> Math.abs(value.number()) > rule.impossible() * scale)
                    .limit(rule.path().endsWith("*") ? 1 : Limits.PROBLEMS_LISTED)
                    .forEach(value -> value.refuse(cause(value, rule, "too high", scale)));
            odd.stream()
                    .findFirst()
                    .ifPresent(value ->
                            notices.accept(value.place() + ": " + cause(value, rule, "unusually high", scale)));
        }
        site.get("plant").items().forEach(unit -> checkStore(unit, notices));
    }

    /** A store that empties within a minute has its capacity in MWh. */
    private static void checkStore(Value unit, Consumer<String> notices) {
        Value capacity = unit.get("capacity_kwh");
        if (capacity.number() > 0
                && 60 * capacity.number() < unit.get("max_discharge_kw").number()) {
            notices.accept(capacity.place() + ": " + Words.number(capacity.number())
                    + " would last less than a minute at max_discharge_kw. It is in kWh, not in MWh");
        }
    }

    private static String cause(Value value, Rule rule, String verdict, double scale) {
        return Words.number(value.number()) + " is " + (value.number() < 0 ? verdict.replace("high", "low") : verdict)
                + (rule.scale() == Scale.ONE
                        ? ""
                        : " beside the site's other prices, which reach " + Words.number(scale))
                + (value.number() < 0
                        ? ""
                        : ". Did you mean " + Words.number(value.number() / rule.slip().factor) + "?")
                + (value.number() < 0 ? ". " : " ") + rule.slip().advice;
    }

    private static double scale(Value site, Scale scale) {
        return switch (scale) {
            case ONE -> 1;
            case SITE_PRICE -> highest(site, Carrier.ALL);
            case ELECTRICITY_PRICE -> highest(site, List.of(Carrier.ELECTRICITY));
            case OTHER_PRICE ->
                Math.max(site.get("gas_price").number(), highest(site, List.of(Carrier.HEAT, Carrier.COOLING)));
        };
    }

    private static double highest(Value site, List<Carrier> carriers) {
        return carriers.stream()
                .mapToDouble(carrier ->
                        site.get("prices").get(carrier.toString()).get("max").number())
                .max()
                .orElseThrow();
    }

    private static Stream<Value> at(Value site, String path) {
        Stream<Value> values = Stream.of(site);
        for (String key : path.split("\\.", -1)) {
            values = values.flatMap(value -> key.equals("*") ? value.children().stream() : Stream.of(value.get(key)));
        }
        return values;
    }
}
