package io.deadband.files.forecast;

import io.deadband.files.table.Heading;
import io.deadband.files.table.Measure;
import io.deadband.files.table.Quantity;
import io.deadband.files.table.Quantity.Fit;
import io.deadband.files.table.Table;
import io.deadband.files.table.TimeColumn;
import io.deadband.files.table.Units;
import io.deadband.files.text.Words;
import io.deadband.market.Carrier;
import io.deadband.site.Site;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Which column of a forecast holds what, for the site, for single aggregators and for units. */
public final class Columns {
    private static final Set<Quantity> WITH_DEFAULT = Set.of(Quantity.EXPORT_PRICE, Quantity.GAS_PRICE);

    /** A heading split at its {@code <id>.}, of which the site's own columns have none. */
    private record Claim(String owner, Quantity.Match match, Heading heading, Heading bare) {

        static Optional<Claim> of(Heading heading) {
            Optional<Claim> own = Quantity.match(heading).map(match -> new Claim("", match, heading, heading));
            int dot = heading.title().indexOf('.');
            if (own.filter(Claim::isUsual).isPresent() || dot < 1) {
                return own;
            }
            Heading bare =
                    Heading.of(heading.column(), Words.plain(heading.text()).substring(dot + 1));
            return Quantity.match(bare)
                    .map(match -> new Claim(heading.title().substring(0, dot).strip(), match, heading, bare))
                    .or(() -> own);
        }

        boolean isUsual() {
            return match.fit().compareTo(Fit.USUAL) <= 0;
        }
    }

    final Site site;
    final Units units;
    final UnitColumns ofUnits;
    final Consumer<String> notices;

    private final Table table;
    private final Map<Quantity, Measure> ofSite = new EnumMap<>(Quantity.class);
    private final Map<String, Map<Carrier, Measure>> ofAggregators = new LinkedHashMap<>();
    private final List<Heading> ignored = new ArrayList<>();

    /** Sorts out a table's headings. It needs a price column unless the prices come from elsewhere. */
    public Columns(Table table, TimeColumn time, Site site, boolean needsPrice, Consumer<String> notices) {
        this(table, time, site, needsPrice, Set.of(), notices);
    }

    /** @param elsewhere the quantities that have another source, and so may be missing */
    public Columns(
            Table table,
            TimeColumn time,
            Site site,
            boolean needsPrice,
            Set<Quantity> elsewhere,
            Consumer<String> notices) {
        this(table, time, site, needsPrice, Optional.of(elsewhere), Set.of(), notices);
    }

    /** For measurements, of which any column may be missing. */
    public static Columns ofAny(Table table, TimeColumn time, Site site, Consumer<String> notices) {
        return ofAny(table, time, site, Set.of(), notices);
    }

    /** @param labels columns that are read for something else */
    static Columns ofAny(Table table, TimeColumn time, Site site, Set<Heading> labels, Consumer<String> notices) {
        return new Columns(table, time, site, true, Optional.empty(), labels, notices);
    }

    /** @param elsewhere none for measurements */
    private Columns(
            Table table,
            TimeColumn time,
            Site site,
            boolean needsPrice,
            Optional<Set<Quantity>> elsewhere,
            Set<Heading> labels,
            Consumer<String> notices) {
        this.table = table;
        this.site = site;
        this.notices = notices;
        this.units = new Units(table, table.rows(), site.currency(), notices);
        this.ofUnits = new UnitColumns(table, site, units);
        Map<String, String> ids = new HashMap<>();
        site.aggregators().forEach(aggregator -> ids.put(Words.folded(aggregator.id()), aggregator.id()));
        Map<String, Map<Quantity, List<Claim>>> claims = claims(time, ids, labels);

        Map<Quantity, List<Claim>> own = claims.getOrDefault("", Map.of());
        List<Quantity> wanted = Stream.of(Quantity.values())
                .filter(quantity -> needsPrice || quantity != Quantity.GRID_PRICE)
                .toList();
        for (Quantity quantity : wanted) {
            Optional.ofNullable(own.get(quantity))
                    .flatMap(this::choose)
                    .ifPresent(column -> ofSite.put(quantity, column));
        }
        new MissingColumns(table, site, time, new LinkedHashSet<>(ignored), notices)
                .account(
                        wanted.stream()
                                .filter(quantity -> elsewhere.isPresent()
                                        && !own.containsKey(quantity)
                                        && !WITH_DEFAULT.contains(quantity))
                                .toList(),
                        elsewhere.orElse(Set.of()));
        if (!needsPrice && own.containsKey(Quantity.GRID_PRICE)) {
            notices.accept("its own prices are not used, as a file of grid prices is given");
        }
        site.aggregators()
                .forEach(aggregator -> takeBaselines(aggregator.id(), claims.getOrDefault(aggregator.id(), Map.of())));
        units.checkNotes();
        if (!ignored.isEmpty()) {
            notices.accept("these columns are not used: "
                    + Words.listed(ignored.stream().map(Heading::text).toList()));
        }
    }

    public static boolean isKnown(Heading heading) {
        return Claim.of(heading).filter(Claim::isUsual).isPresent();
    }

    /** The id before the dot of a heading that names a load. */
    static Optional<String> owner(Heading heading) {
        return Claim.of(heading).map(Claim::owner).filter(id -> !id.isEmpty());
    }

    /** Whether the table has a column for the site. */
    public boolean has(Quantity quantity) {
        return ofSite.containsKey(quantity);
    }

    /** Refuses the table for want of a column that had another source after all. */
    public void refuseMissing(Quantity needed) {
        MissingColumns.refuse(table, needed);
    }

    Optional<Measure> of(Quantity quantity) {
        return Optional.ofNullable(ofSite.get(quantity));
    }

    Map<String, Map<Carrier, Measure>> ofAggregators() {
        return ofAggregators;
    }

    List<Heading> headings() {
        return Stream.of(
                        ofSite.values().stream(),
                        ofAggregators.values().stream().flatMap(columns -> columns.values().stream()),
                        ofUnits.all())
                .flatMap(columns -> columns)
                .map(Measure::heading)
                .toList();
    }

    private Map<String, Map<Quantity, List<Claim>>> claims(
            TimeColumn time, Map<String, String> ids, Set<Heading> labels) {
        Map<String, Map<Quantity, List<Claim>>> claims = new HashMap<>();
        for (Heading heading : table.headings()) {
            if (labels.contains(heading) || ofUnits.take(heading)) {
                continue;
            }
            Optional<Claim> claim = Claim.of(heading);
            Optional<String> owner = claim.map(Claim::owner).map(id -> id.isEmpty() ? id : ids.get(Words.folded(id)));
            if (claim.isPresent() && owner.isPresent()) {
                claims.computeIfAbsent(owner.get(), id -> new EnumMap<>(Quantity.class))
                        .computeIfAbsent(claim.get().match().quantity(), quantity -> new ArrayList<>())
                        .add(claim.get());
            } else if (claim.isPresent() && claim.get().isUsual()) {
                table.refuse(
                        heading,
                        "the site has no aggregator " + Words.quoted(claim.get().owner())
                                + ". Correct the id, or remove the column");
            } else if (ids.containsKey(Words.folded(heading.title().replaceFirst("\\..*|^[^.]*$", "")))) {
                table.refuse(heading, baselineNames());
            } else if (!time.uses(heading) && !units.uses(heading)) {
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

    /** Of several columns for one quantity, only one with a surer name than the others can win. */
    private Optional<Measure> choose(List<Claim> rivals) {
        List<Claim> ranked = rivals.stream()
                .sorted(Comparator.comparing(claim -> claim.match().fit()))
                .toList();
        Claim chosen = ranked.get(0);
        Quantity quantity = chosen.match().quantity();
        if (ranked.size() > 1 && ranked.get(1).match().fit() == chosen.match().fit()) {
            table.refuse(
                    ranked.get(1).heading(), sameAs(chosen.heading()) + (chosen.isUsual() ? "" : ", or add them up"));
        }
        ranked.stream().skip(1).forEach(claim -> ignored.add(claim.heading()));
        if (!chosen.isUsual()) {
            notices.accept("the column " + Words.shown(chosen.heading().text()) + " is read as " + quantity.heading());
        }
        return units.of(new Units.Column(
                chosen.heading(), chosen.bare(), quantity, chosen.match().suffix()));
    }

    static String sameAs(Heading first) {
        return "holds the same as column " + (first.column() + 1) + ", " + Words.shown(first.text()) + ". Keep one";
    }
}
