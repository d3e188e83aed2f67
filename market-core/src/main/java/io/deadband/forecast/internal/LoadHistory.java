package io.deadband.forecast.internal;

import static java.util.Objects.requireNonNull;

import io.deadband.delivery.CheckedLoad;
import io.deadband.delivery.DeliveryRecords;
import io.deadband.delivery.Readings;
import io.deadband.delivery.Usual;
import io.deadband.delivery.internal.UsualLoad;
import io.deadband.learning.MeasuredDay;
import io.deadband.learning.PartialSeries;
import io.deadband.market.ByCarrier;
import io.deadband.market.Series;
import io.deadband.market.Slots;
import io.deadband.response.Answer;
import io.deadband.response.Offer;
import io.deadband.site.Site;
import java.time.Instant;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** One column's past, with the responses taken out. Each day's readings are checked against the days before it only. */
public final class LoadHistory {
    private final Site site;
    private final Column column;
    private final int slotMinutes;
    private final NavigableMap<LocalDate, List<Readings>> readings = new TreeMap<>();
    private final NavigableMap<LocalDate, CheckedLoad> unchecked = new TreeMap<>();
    private final Map<LocalDate, Series> responsesKw = new HashMap<>();
    private final NavigableMap<LocalDate, PartialSeries> meteredKw = new TreeMap<>();

    public LoadHistory(Site site, Column column, int slotMinutes) {
        this.site = site;
        this.column = column;
        this.slotMinutes = slotMinutes;
    }

    /** Takes all readings of a day, in the order in which they came. Days come in order. */
    public void read(LocalDate day, List<Readings> ofTheDay) {
        readings.put(day, ofTheDay);
        unchecked.put(day, CheckedLoad.of(ofTheDay, slots(day), Usual.unknown(slots(day), 0)));
        meteredKw.put(day, checked(day, ofTheDay).over(slots(day)));
    }

    /** Takes a whole day that has passed the checks elsewhere, in slots of any length. Days come in order. */
    public void know(Slots day, Series kw) {
        Series own = day.mappingTo(slots(day.date())).apply(kw);
        SortedMap<Integer, Double> bySlot = new TreeMap<>();
        IntStream.range(0, own.size()).forEach(slot -> bySlot.put(slot, own.get(slot)));
        var load = new CheckedLoad(bySlot, List.of());
        unchecked.put(day.date(), load);
        meteredKw.put(day.date(), load.over(slots(day.date())));
    }

    /** Says by how much a day's responses are believed to have raised this load. */
    public void respond(Slots day, Series changeKw) {
        responsesKw.put(day.date(), day.mappingTo(slots(day.date())).apply(changeKw));
    }

    /**
     * Says what an aggregator promised for a day. Only the part that its record bears out is taken out, so that promises which are
     * never kept do not inflate a baseline.
     */
    public void respond(Answer award, DeliveryRecords records) {
        Offer offer = award.offer();
        respond(
                offer.slots(),
                records.expected(offer.aggregator(), award.response())
                        .applyTo(
                                ByCarrier.of(
                                        carrier -> Series.zeros(offer.slots().count())),
                                offer.substitution())
                        .get(column.carrier().orElseThrow()));
    }

    /** The days from one on that had any sound reading by a moment, in order. */
    List<MeasuredDay> known(LocalDate from, Instant moment) {
        LocalDate today = site.dayAt(moment);
        return meteredKw.subMap(from, true, today, true).entrySet().stream()
                .map(day -> withoutResponse(
                        day.getKey(), day.getKey().equals(today) ? soFar(today, moment) : day.getValue()))
                .filter(day -> !day.kw().isEmpty())
                .toList();
    }

    private PartialSeries soFar(LocalDate today, Instant moment) {
        Slots slots = slots(today);
        List<Readings> own = readings.get(today);
        PartialSeries kw = own == null
                ? requireNonNull(meteredKw.get(today))
                : checked(
                                today,
                                own.stream()
                                        .flatMap(each -> each.before(moment).stream())
                                        .toList())
                        .over(slots);
        return PartialSeries.tabulate(slots.count(), slot -> slot < slots.at(moment) ? kw.get(slot) : Double.NaN);
    }

    private MeasuredDay withoutResponse(LocalDate day, PartialSeries kw) {
        Series changeKw = responsesKw.get(day);
        return new MeasuredDay(
                slots(day),
                changeKw == null
                        ? kw
                        : PartialSeries.tabulate(kw.size(), slot -> Math.max(0, kw.get(slot) - changeKw.get(slot))));
    }

    private CheckedLoad checked(LocalDate day, List<Readings> own) {
        Usual before = UsualLoad.of(slots(day), unchecked.subMap(day.minusWeeks(UsualLoad.WEEKS), day));
        return CheckedLoad.of(own, slots(day), SiteMeters.usual(site, column, before.kw(), before.leastPeakKw()));
    }

    private Slots slots(LocalDate day) {
        return Slots.of(day, site.timezone(), slotMinutes);
    }
}
