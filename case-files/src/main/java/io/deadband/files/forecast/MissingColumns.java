package io.deadband.files.forecast;

import io.deadband.files.table.Heading;
import io.deadband.files.table.Quantity;
import io.deadband.files.table.Table;
import io.deadband.files.table.TimeColumn;
import io.deadband.files.text.Words;
import io.deadband.market.Carrier;
import io.deadband.site.Site;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Decides what a missing column means. It is zero only if no other column looks as if it held those numbers.
 *
 * @param unknown the columns that mean nothing to the reader
 */
record MissingColumns(Table table, Site site, TimeColumn time, Set<Heading> unknown, Consumer<String> notices) {
    private static final int SLIPS = 2;

    /** What has a load's word in its heading and is no load: the wind's speed, or the steam's pressure. */
    private static final Pattern NO_POWER = Pattern.compile("(?i)speed|direction|gust|temp|°|deg|pressure|psi|\\bbar\\b"
            + "|irradia|radiation|[gd][hn]i|zenith|azimuth|elevation|angle|chill\\b|index|m/s|km/h|mph|knots|/m[2²]|%|price|cost"
            + "|tariff|setpoint|status|mode|flag|factor|efficiency|cop\\b|capacity|valve|geschwindigkeit");

    private static final Pattern POWER =
            Pattern.compile("(?i)(?:^|[^a-z])(?:[km]wh?|mmbtu|load|demand|consumption)(?:$|[^a-z])");

    /** What a column of power may be without being a load of heat or cooling. */
    private static final Pattern OTHER_POWER = Pattern.compile(
            "(?i)grid|import|export|batter|charg|storage|\\bev|gas|fuel|generat|chp|net|peak|max|min|limit|light|plug");

    /** @param elsewhere those that have another source, and so are neither needed nor zero */
    void account(List<Quantity> missing, Set<Quantity> elsewhere) {
        if (missing.isEmpty()) {
            return;
        }
        List<Heading> numeric = table.withNumbers().stream()
                .filter(heading -> unknown.contains(heading) || (heading.text().isEmpty() && !time.uses(heading)))
                .toList();
        Set<Heading> named = new HashSet<>();
        for (Quantity quantity : missing) {
            String clean = quantity.heading();
            Optional<Heading> meant = unknown.stream()
                    .filter(heading -> resembles(heading, clean))
                    .findFirst()
                    .or(() -> numeric.stream()
                            .filter(heading -> speaksOf(heading, quantity))
                            .findFirst())
                    .or(() -> numeric.stream()
                            .filter(heading -> mayBeLoad(heading, quantity))
                            .findFirst());
            if (meant.isPresent()) {
                if (named.add(meant.get())) {
                    table.refuse(
                            meant.get(),
                            "is not a known column, and " + clean + " is missing. Did you mean " + clean
                                    + "? If not, add a column " + clean + (isNeeded(quantity) ? "" : " of zeros"));
                }
            } else if (!elsewhere.contains(quantity) && isNeeded(quantity)) {
                refuse(table, quantity);
            } else if (!elsewhere.contains(quantity)) {
                notices.accept("there is no column " + clean + ", so it is taken as zero");
            }
        }
    }

    static void refuse(Table table, Quantity needed) {
        table.refuseMissing("the column " + needed.heading() + " is missing. Rename the one that holds it"
                + (needed.isPrice() ? ", or give a file of grid prices" : ""));
    }

    private static boolean isNeeded(Quantity quantity) {
        return quantity == Quantity.ELECTRICITY || quantity == Quantity.GRID_PRICE;
    }

    private static boolean resembles(Heading heading, String clean) {
        String wanted = Heading.squashed(clean);
        String typed = Heading.squashed(heading.text());
        return typed.contains(wanted)
                || Words.nearest(typed, List.of(wanted), Math.min(SLIPS, wanted.length() / 3))
                        .isPresent();
    }

    private static boolean speaksOf(Heading heading, Quantity quantity) {
        return !quantity.isPrice()
                && quantity.isMentionedIn(heading.text())
                && !NO_POWER.matcher(heading.text()).find();
    }

    /** A site that has plant for heat or cooling is likely to have a load of it, under whatever name. */
    private boolean mayBeLoad(Heading heading, Quantity quantity) {
        String text = heading.text();
        boolean isServed = Carrier.ALL.stream()
                .anyMatch(carrier -> Quantity.of(carrier) == quantity
                        && carrier != Carrier.ELECTRICITY
                        && site.converters().stream().anyMatch(unit -> unit.yieldOf(carrier) > 0));
        boolean isPower = text.isEmpty()
                ? heading.column() > 0
                : heading.notesPower() || POWER.matcher(text).find();
        return isServed
                && isPower
                && !NO_POWER.matcher(text).find()
                && !OTHER_POWER.matcher(text).find()
                && Stream.of(Quantity.values()).noneMatch(other -> other.isMentionedIn(text));
    }
}
