package io.deadband.files.table;

import static java.util.Objects.requireNonNullElse;

import io.deadband.files.text.Words;
import java.util.Currency;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The unit of a column of prices, such as EUR/MWh.
 *
 * @param money a currency's code or sign, or empty if none is given
 * @param powerOfTen turns a value into money per kWh, together with the factor
 * @param factor 1 for a price per kWh or MWh
 */
public record PriceUnit(String money, int powerOfTen, double factor) {

    /** @param currencies the codes of those that it may stand for */
    private record Sign(String names, String currencies) {}

    private static final List<Sign> SIGNS = List.of(
            new Sign("€|euros?", "EUR"),
            new Sign("£|pounds?|pence|p", "GBP"),
            new Sign("\\$|dollars?", "..D|MXN|CLP|COP|ARS"),
            new Sign("us\\$", "USD"),
            new Sign("au?\\$", "AUD"),
            new Sign("¥", "CNY|JPY"),
            new Sign("元", "CNY|TWD"),
            new Sign("rmb|yuan", "CNY"),
            new Sign("kr|[öøo]re", "SEK|NOK|DKK|ISK"),
            new Sign("rp|rappen", "CHF"),
            new Sign("zł", "PLN"),
            new Sign("kč", "CZK"));

    private static final String CENTS = "cents?|ct|c|¢|snt";
    private static final Pattern HUNDREDTH = Pattern.compile("pence|p|[öøo]re|rp|rappen");
    private static final String CODES = Currency.getAvailableCurrencies().stream()
            .map(Currency::getCurrencyCode)
            .sorted()
            .collect(Collectors.joining("|"));
    private static final String SIGN_NAMES = SIGNS.stream().map(Sign::names).collect(Collectors.joining("|"));

    /** A word for money in running text, where a code is in capitals: "all" and "try" are currencies too. */
    static final String MONEY = "(?:(?-i:" + CODES + ")|eur|usd|gbp|" + SIGN_NAMES + "|" + CENTS + ")";

    private static final Pattern UNIT = Pattern.compile("(?:in)??(?<before>" + CENTS + ")??(?:currency|(?<money>"
            + CODES.toLowerCase(Locale.ROOT) + "|" + SIGN_NAMES + "))??(?<after>" + CENTS + ")?(?:per|pro|je)?"
            + "(?<energy>(?:[km]wh|(?:kilo|mega)watthour|therm|mmbtu|gj).*)?");

    public PriceUnit(String money, int powerOfTen) {
        this(money, powerOfTen, 1);
    }

    /** Reads a unit that has been {@linkplain Heading#squashed squashed}. None at all is money per kWh. */
    public static Optional<PriceUnit> parse(String squashed) {
        Matcher unit = UNIT.matcher(squashed);
        if (!unit.matches()) {
            return Optional.empty();
        }
        String money = requireNonNullElse(unit.group("money"), "");
        boolean hundredths = unit.group("before") != null
                || unit.group("after") != null
                || HUNDREDTH.matcher(money).matches();
        return PowerUnit.parse(requireNonNullElse(unit.group("energy"), "kwh"))
                .filter(PowerUnit::energy)
                .map(energy -> new PriceUnit(
                        money.toUpperCase(Locale.ROOT),
                        (hundredths ? -2 : 0) - energy.powerOfTen(),
                        1 / energy.factor()));
    }

    /** Whether a unit that can be {@linkplain #parse parsed} says more than its currency. */
    static boolean givesScale(String squashed) {
        Matcher unit = UNIT.matcher(squashed);
        return unit.matches()
                && (unit.group("energy") != null
                        || parse(squashed).orElseThrow().powerOfTen() != 0);
    }

    boolean hasSizeOf(PriceUnit other) {
        return powerOfTen == other.powerOfTen && factor == other.factor;
    }

    /** Why prices in this money cannot serve a site that has the given currency, if they cannot. An empty one takes any. */
    public static Optional<String> mismatch(String money, String currency) {
        String codes = SIGNS.stream()
                .filter(sign -> money.toLowerCase(Locale.ROOT).matches(sign.names()))
                .map(Sign::currencies)
                .findFirst()
                .orElse("");
        return money.isEmpty() || currency.isEmpty() || money.equals(currency) || currency.matches(codes)
                ? Optional.empty()
                : Optional.of("the prices are in " + Words.shown(codes.matches(CODES) ? codes : money)
                        + ", but the site's currency is " + currency + ". Convert them first");
    }
}
