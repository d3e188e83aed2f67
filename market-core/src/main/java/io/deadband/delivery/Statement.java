package io.deadband.delivery;

import io.deadband.market.Tariff;
import io.deadband.response.Answer;
import io.deadband.response.Offer;
import io.deadband.site.Billing;
import io.deadband.site.Deviation;
import io.deadband.site.Forecast;
import io.deadband.site.Site;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * What the readings so far make of a day's awards: every aggregator's delivery, or else what is still missing.
 *
 * @param deliveries in the order of the aggregators' ids. There are none while anything is missing, unless that is all of
 *     aggregators who have left the site
 * @param missing the times of each meter that cannot be billed, in words
 * @param held the times whose readings failed a check. Each is also missing, or estimated
 * @param estimated the times that would be missing, and are billed by an estimate
 * @param notices what is odd, and is billed as it is
 */
public record Statement(
        List<Delivery> deliveries,
        List<String> missing,
        List<String> held,
        List<String> estimated,
        List<String> notices) {

    /** @deprecated It drops what is held, estimated and odd. */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester") // Callers should think of what it lacks.
    public Statement(List<Delivery> deliveries, List<String> missing) {
        this(deliveries, missing, List.of(), List.of(), List.of());
    }

    /** @deprecated It knows nothing of a site's {@code billing}. Use {@link #of(List, List, Site)}. */
    @Deprecated
    public static Statement of(List<Answer> awards, List<Readings> readings, Deviation terms, String currency) {
        return of(new DayBook(awards, Terms.plain(terms, currency)), readings, Billing.DEFAULT);
    }

    /** Takes the readings in the order in which they came. A site that estimates does so at once. */
    public static Statement of(List<Answer> awards, List<Readings> readings, Site site) {
        return of(new DayBook(awards, Terms.of(site)), readings, site.billing());
    }

    /** The same for a day that could not be cleared, at the reference tariff. */
    public static Statement ofUncleared(Forecast day, List<Readings> readings, Site site) {
        Tariff reference = site.referenceTariff(day.slots());
        List<Offer> baselines = site.aggregators().stream()
                .map(aggregator -> Offer.of(site, day, aggregator, 0, reference))
                .toList();
        return of(Uncleared.of(site).book(day.day(), baselines), readings, site.billing());
    }

    private static Statement of(DayBook book, List<Readings> readings, Billing billing) {
        readings.forEach(book::add);
        if (billing.estimateAfterDays() != null) {
            book.estimate();
        }
        return book.statement();
    }

    public boolean isWhole() {
        return missing.isEmpty();
    }

    public SortedMap<String, Charges> charges() {
        SortedMap<String, Charges> charges = new TreeMap<>();
        deliveries.forEach(delivery -> charges.put(delivery.aggregator(), delivery.charges()));
        return charges;
    }

    /** How much of each aggregator's load is an estimate, for those where any time is. */
    public SortedMap<String, Double> estimatedKwh() {
        SortedMap<String, Double> kwh = new TreeMap<>();
        deliveries.forEach(delivery ->
                Optional.ofNullable(delivery.estimatedKwh()).ifPresent(own -> kwh.put(delivery.aggregator(), own)));
        return kwh;
    }
}
