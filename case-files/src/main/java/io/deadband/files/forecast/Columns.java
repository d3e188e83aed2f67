package io.deadband.files.forecast;

import io.deadband.files.table.Heading;
import io.deadband.files.table.PowerUnit;
import io.deadband.files.table.PriceUnit;
import io.deadband.files.table.Quantity;
import io.deadband.files.table.Table;
import io.deadband.files.table.TimeColumn;
import io.deadband.files.text.Words;
import io.deadband.market.Carrier;
import io.deadband.site.Site;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Which column of a forecast holds what, for the site, for single aggregators and for units. */
public final class Columns {
    private static final int SLIPS = 2;
    private static final Set<Quantity> WITH_DEFAULT = Set.of(Quantity.EXPORT_PRICE, Quantity.GAS_PRICE);

    /** A column of numbers, with the power of ten that turns them into kW, kWh or money per kWh. */
    record Column(Heading heading, int powerOfTen, boolean energy) {}

    /** A heading split at its {@code <id>.}, of which the site's own columns have none. */
    private record Claim(String owner, Quantity quantity, Heading heading, Heading bare) {

        static Optional<Claim> of(Heading heading) {
            Optional<Claim> own = Quantity.of(heading).map(quantity -> new Claim("", quantity, heading, heading));
            int dot = heading.title().indexOf('.');
            if (own.isPresent() || dot < 1) {
                return own;
            }
            Heading bare =
                    Heading.of(heading.column(), Words.plain(heading.text()).substring(dot + 1));
            return Quantity.of(bare)
                    .map(quantity -> new Claim(heading.title().substring(0, dot).strip(), quantity, heading, bare));
        }

        boolean hasCleanName() {
            return bare.name().equals(Heading.squashed(quantity.heading()));
        }
    }

    private final Table table;
    private final Site site;
    private final Map<Quantity, Column> ofSite = new EnumMap<>(Quantity.class);
    private final Map<String, Map<Carrier, Column>> ofAggregators = new LinkedHashMap<>();
    final UnitColumns ofUnits;
    private final List<Heading> ignored = new ArrayList<>();

    /** Sorts out a table's headings. It needs a price column unless the prices come from elsewhere. */
    public Columns(Table table, TimeColumn time, Site site, boolean needsPrice, Consumer<String> notices) {
        this.table = table;
        this.site = site;
        this.ofUnits = new UnitColumns(table, site);
        Map<String, String> ids = new HashMap<>();
        site.aggregators().forEach(aggregator -> ids.put(Words.folded(aggregator.id()), aggregator.id()));
        Map<String, Map<Quantity, List<Claim>>> claims = claims(time, ids);

        Map<Quantity, List<Claim>> own = claims.getOrDefault("", Map.of());
        List<Quantity> wanted = Stream.of(Quantity.values())
                .filter(quantity -> needsPrice || quantity != Quantity.GRID_PRICE)
                .toList();
        for (Quantity quantity : wanted) {
            List<Claim> rivals = own.get(quantity);
            if (rivals != null) {
                choose(rivals).ifPresent(column -> ofSite.put(quantity, column));
            } else if (!WITH_DEFAULT.contains(quantity)) {
                noteMissing(quantity, notices);
            }
        }
        if (!needsPrice && own.containsKey(Quantity.GRID_PRICE)) {
            notices.accept("its own prices are not used, as a file of grid prices is given");
        }
        site.aggregators()
                .forEach(aggregator -> takeBaselines(aggregator.id(), claims.getOrDefault(aggregator.id(), Map.of())));
        if (!ignored.isEmpty()) {
            notices.accept("these columns are not used: "
                    + Words.listed(ignored.stream().map(Heading::text).toList()));
        }
    }

    public static boolean isKnown(Heading heading) {
        return Claim.of(heading).isPresent();
    }

    Optional<Column> of(Quantity quantity) {
        return Optional.ofNullable(ofSite.get(quantity));
    }

    Map<String, Map<Carrier, Column>> ofAggregators() {
        return ofAggregators;
    }

    List<Heading> headings() {
        return Stream.of(
                        ofSite.values().stream(),
                        ofAggregators.values().stream().flatMap(columns -> columns.values().stream()),
                        ofUnits.all())
                .flatMap(columns -> columns)
                .map(Column::heading)
                .toList();
    }

    private Map<String, Map<Quantity, List<Claim>>> claims(TimeColumn time, Map<String, String> ids) {
        Map<String, Map<Quantity, List<Claim>>> claims = new HashMap<>();
        for (Heading heading : table.headings()) {
            if (ofUnits.take(heading)) {
                continue;
            }
            Optional<Claim> claim = Claim.of(heading);
            Optional<String> owner = claim.map(Claim::owner).map(id -> id.isEmpty() ? id : ids.get(Words.folded(id)));
            if (claim.isPresent() && owner.isPresent()) {
                claims.computeIfAbsent(owner.get(), id -> new EnumMap<>(Quantity.class))
                        .computeIfAbsent(claim.get().quantity(), quantity -> new ArrayList<>())
                        .add(claim.get());
            } else if (claim.isPresent()) {
                table.refuse(
                        heading,
                        "the site has no aggregator " + Words.quoted(claim.get().owner())
                                + ". Correct the id, or remove the column");
            } else if (ids.containsKey(Words.folded(heading.title().replaceFirst("\\..*|^[^.]*$", "")))) {
                table.refuse(heading, baselineNames());
            } else if (!time.uses(heading)) {
                ignored.add(heading);
            }
        }
        return claims;
    }

    private void takeBaselines(String id, Map<Quantity, List<Claim>> claims) {
        claims.forEach((quantity, rivals) -> Carrier.ALL.stream()
                .filter(carrier -> Quantity.of(carrier) == quantity)
                .findFirst()
                .ifPresentOrElse(
                        carrier -> choose(rivals)
                                .ifPresent(column -> ofAggregators
                                        .computeIfAbsent(id, key -> new EnumMap<>(Carrier.class))
                                        .put(carrier, column)),
                        () -> table.refuse(rivals.get(0).heading(), baselineNames())));
    }

    private static String baselineNames() {
        return "an aggregator's columns end in .electricity_kw, .heat_kw or .cooling_kw";
    }

    /** Of several columns for one quantity, only the one with the clean name can win. */
    private Optional<Column> choose(List<Claim> rivals) {
        List<Claim> clean = rivals.stream().filter(Claim::hasCleanName).toList();
        List<Claim> best = clean.isEmpty() ? rivals : clean;
        Claim chosen = best.get(0);
        if (best.size() > 1) {
            table.refuse(best.get(1).heading(), sameAs(chosen.heading()));
        }
        rivals.stream().filter(claim -> !claim.equals(chosen)).forEach(claim -> ignored.add(claim.heading()));
        return column(chosen);
    }

    static String sameAs(Heading first) {
        return "holds the same as column " + (first.column() + 1) + ", " + Words.shown(first.text()) + ". Keep one";
    }

    private Optional<Column> column(Claim claim) {
        Heading heading = claim.heading();
        boolean isPrice = claim.quantity().isPrice();
        Optional<String> unit = claim.quantity().unit(claim.bare());
        Optional<Column> column = isPrice
                ? unit.flatMap(PriceUnit::parse).map(price -> priceColumn(heading, price))
                : unit.flatMap(PowerUnit::parse).map(power -> new Column(heading, power.powerOfTen(), power.energy()));
        if (column.isEmpty()) {
            table.refuse(
                    heading,
                    (unit.isEmpty() ? "names two units" : "its unit is not known")
                            + (isPrice ? ". Give money per kWh or MWh" : ". Give W, kW, MW, kWh or MWh"));
        }
        return column;
    }

    private Column priceColumn(Heading heading, PriceUnit unit) {
        PriceUnit.mismatch(unit.money(), site.currency()).ifPresent(cause -> table.refuse(heading, cause));
        return new Column(heading, unit.powerOfTen(), false);
    }

    private static boolean resembles(Heading heading, String clean) {
        String wanted = Heading.squashed(clean);
        String typed = Heading.squashed(heading.text());
        return typed.contains(wanted)
                || Words.nearest(typed, List.of(wanted), Math.min(SLIPS, wanted.length() / 3))
                        .isPresent();
    }

    /** A misspelt heading must not pass for a load of zero. */
    private void noteMissing(Quantity quantity, Consumer<String> notices) {
        String clean = quantity.heading();
        Optional<Heading> misspelt =
                ignored.stream().filter(heading -> resembles(heading, clean)).findFirst();
        if (misspelt.isPresent()) {
            table.refuse(
                    misspelt.get(),
                    "is not a known column. Did you mean " + clean + "? If not, give it a more distinct name");
        } else if (quantity == Quantity.ELECTRICITY || quantity == Quantity.GRID_PRICE) {
            table.problems()
                    .add(
                            table.headerPlace(),
                            "the column " + clean + " is missing"
                                    + (quantity == Quantity.GRID_PRICE
                                            ? ". Add it, or give a file of grid prices"
                                            : ""));
        } else {
            notices.accept("there is no column " + clean + ", so it is taken as zero");
        }
    }
}
