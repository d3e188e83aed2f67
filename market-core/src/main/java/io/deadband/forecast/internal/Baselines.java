package io.deadband.forecast.internal;

import static java.util.Objects.requireNonNull;

import io.deadband.market.Carrier;
import io.deadband.market.Series;
import io.deadband.site.Site;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;

/** Joins the market's own forecast with the operator's columns, so that the aggregators never hold more than the site's load. */
final class Baselines {
    private Baselines() {}

    /**
     * The operator's columns stand as they are. A site's load that has no column is what the aggregators' baselines and shares
     * imply. Where the baselines exceed the load, a load of the market's own is raised, and otherwise its own baselines are lowered.
     */
    static DayColumns joined(Site site, DayColumns own, DayColumns sent) {
        SortedMap<Column, Series> all = new TreeMap<>(own.overlaidBy(sent).values());
        Carrier.ALL.forEach(
                carrier -> reconcile(site, carrier, all, sent, own.slots().count()));
        return new DayColumns(own.slots(), all);
    }

    private static void reconcile(Site site, Carrier carrier, Map<Column, Series> all, DayColumns sent, int slots) {
        Map<Column, Double> shares = new LinkedHashMap<>();
        site.aggregators().forEach(aggregator -> shares.put(Column.of(aggregator.id(), carrier), aggregator.share()));
        List<Column> known = shares.keySet().stream().filter(all::containsKey).toList();
        if (known.isEmpty()) {
            return;
        }
        Function<Stream<Column>, Series> sum =
                columns -> columns.map(all::get).reduce(Series.zeros(slots), Series::plus);
        Column load = Column.of("", carrier);
        double knownShare = known.stream()
                .mapToDouble(column -> requireNonNull(shares.get(column)))
                .sum();
        Series loadKw = all.computeIfAbsent(
                load, absent -> sum.apply(known.stream()).times(knownShare > 0 ? 1 / knownShare : 1));
        shares.forEach((column, share) -> all.putIfAbsent(column, loadKw.times(share)));
        Series heldKw = sum.apply(shares.keySet().stream());
        if (!sent.has(load)) {
            all.put(load, Series.tabulate(slots, slot -> Math.max(loadKw.get(slot), heldKw.get(slot))));
            return;
        }
        Series sentKw = sum.apply(shares.keySet().stream().filter(sent::has));
        Series part = Series.tabulate(
                slots,
                slot -> heldKw.get(slot) <= loadKw.get(slot) || heldKw.get(slot) == sentKw.get(slot)
                        ? 1
                        : Math.max(0, loadKw.get(slot) - sentKw.get(slot)) / (heldKw.get(slot) - sentKw.get(slot)));
        shares.keySet().stream()
                .filter(column -> !sent.has(column))
                .forEach(column -> all.computeIfPresent(
                        column, (key, kw) -> Series.tabulate(slots, slot -> kw.get(slot) * part.get(slot))));
    }
}
