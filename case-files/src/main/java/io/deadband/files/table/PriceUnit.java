package io.deadband.files.table;

import io.deadband.files.text.Words;
import java.util.Currency;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The unit of a column of prices, such as EUR/MWh.
 *
 * @param money a currency's code or sign, or empty if none is given
 * @param powerOfTen turns a value into money per kWh
 */
public record PriceUnit(String money, int powerOfTen) {
    private static final Pattern UNIT =
            Pattern.compile("(?:in)??(?:currency|(euro|[a-z]{3}|[€$£¥元]))??(ct|cents?)?(?:per)?(kwh|mwh)?");

    /** The codes of the currencies that each sign may stand for. */
    private static final Map<String, String> SIGNS = Map.of(
            "€",
            "EUR",
            "£",
            "GBP",
            "$",
            "..D|MXN|CLP|COP|ARS",
            "¥",
            "CNY|JPY",
            "元",
            "CNY|TWD",
            "RMB",
            "CNY",
            "EURO",
            "EUR");

    /** Reads a unit that has been {@linkplain Heading#squashed squashed}. None at all is money per kWh. */
    public static Optional<PriceUnit> parse(String squashed) {
        Matcher unit = UNIT.matcher(squashed);
        if (!unit.matches()) {
            return Optional.empty();
        }
        String money = Objects.requireNonNullElse(unit.group(1), "").toUpperCase(Locale.ROOT);
        int powerOfTen = (unit.group(2) == null ? 0 : -2) + ("mwh".equals(unit.group(3)) ? -3 : 0);
        return money.isEmpty() || SIGNS.containsKey(money) || isCurrency(money)
                ? Optional.of(new PriceUnit(money, powerOfTen))
                : Optional.empty();
    }

    /** Why prices in this money cannot serve a site that has the given currency, if they cannot. */
    public static Optional<String> mismatch(String money, String currency) {
        String signs = SIGNS.get(money);
        return money.isEmpty() || money.equals(currency) || (signs != null && currency.matches(signs))
                ? Optional.empty()
                : Optional.of("the prices are in " + Words.shown(signs != null && isCurrency(signs) ? signs : money)
                        + ", but the site's currency is " + currency + ". Convert them first");
    }

    private static boolean isCurrency(String code) {
        return Currency.getAvailableCurrencies().stream()
                .anyMatch(currency -> currency.getCurrencyCode().equals(code));
    }
}
