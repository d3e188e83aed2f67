package io.deadband.files.table;

import io.deadband.market.Carrier;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What a column of numbers may hold, with the names that people give it. */
public enum Quantity {
    ELECTRICITY("electricity_kw", "electricity|electrical|electric|elec|strom|电力|电"),
    HEAT("heat_kw", "heating|heat|wärme|热"),
    COOLING("cooling_kw", "cooling|kälte|冷"),
    PV("pv_kw", "pv|solarpv|solar|photovoltaics?|光伏"),
    WIND("wind_kw", "wind|风电"),
    GRID_PRICE("grid_price", "(?:grid|dayahead|spot)?prices?|电价"),
    EXPORT_PRICE("export_price", "exportprice"),
    GAS_PRICE("gas_price", "gasprice");

    /** Known only so that such a column is refused, and does not pass for an extra one. */
    private static final Pattern OTHER_UNITS =
            Pattern.compile("((k|m|mm)?btu|tons?|rt|[kmg]j|[kmg]cal|therms?|[km]va)(per)?(h|hr)?");

    private final String heading;
    private final Pattern names;

    Quantity(String heading, String names) {
        this.heading = heading;
        this.names = Pattern.compile("(?:" + names + ")(?:load|demand|power|output|generation|负荷)?(?:forecast)?(.*)");
    }

    public static Quantity of(Carrier carrier) {
        return valueOf(carrier.name());
    }

    public static Optional<Quantity> of(Heading heading) {
        return Arrays.stream(values())
                .filter(quantity -> quantity.suffix(heading).isPresent())
                .findFirst();
    }

    public boolean isPrice() {
        return this == GRID_PRICE || this == EXPORT_PRICE || this == GAS_PRICE;
    }

    /** The heading in a clean file. */
    public String heading() {
        return heading;
    }

    /** The unit of a column of this quantity, squashed: from its name or its brackets. Empty if the two disagree. */
    public Optional<String> unit(Heading given) {
        String note = Heading.squashed(given.note());
        return suffix(given).flatMap(suffix -> {
            if (!suffix.isEmpty() && (note.isEmpty() || !isUnit(note))) {
                return Optional.of(suffix);
            }
            return note.contains(suffix) ? Optional.of(note) : Optional.empty();
        });
    }

    private Optional<String> suffix(Heading given) {
        Matcher name = names.matcher(given.name());
        return name.matches() ? Optional.of(name.group(1)).filter(this::isUnit) : Optional.empty();
    }

    private boolean isUnit(String text) {
        return isPrice()
                ? PriceUnit.parse(text).isPresent()
                : PowerUnit.parse(text).isPresent() || OTHER_UNITS.matcher(text).matches();
    }
}
