package io.deadband.plant;

import io.deadband.market.Series;
import io.deadband.market.Slots;
import io.deadband.site.Converter;
import io.deadband.site.Forecast;
import io.deadband.site.PlantForecastBuilder;
import io.deadband.site.PlantState;
import io.deadband.site.Rolling;
import io.deadband.site.Site;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;

/**
 * The slots that a plan covers: the day's, and then those of the look-ahead, all of one length. Where the forecast ends
 * too soon, its last day is guessed to come again, with each unit as available as in that day's last slot.
 */
public final class Horizon {

    private final Site site;
    /** The day, and then each day of the look-ahead, of which the last may count only in part. */
    private final List<Forecast> days = new ArrayList<>();

    private final List<OffsetDateTime> starts;
    private final int forecastSlots;
    private final PlantState opening;

    private final PlanningMode mode;
    private final Reserve reserve;

    public Horizon(Site site, Forecast forecast) {
        this(site, forecast, PlanningMode.DAY_AHEAD, Reserve.NONE);
    }

    Horizon(Site site, Forecast forecast, PlanningMode mode, Reserve reserve) {
        this.mode = mode;
        this.reserve = reserve;
        this.site = site;
        this.opening = PlantState.initial(site).updatedBy(forecast.opening());
        days.add(forecast);
        int count = forecast.slots().count();
        int known = count;
        Rolling rolling = site.terms().rolling();
        if (rolling != null) {
            count += (int) Math.ceil(rolling.lookAheadHours() / hours());
            Forecast last = forecast;
            for (LocalDate date : rolling.daysAhead(forecast.day(), site.timezone())) {
                Slots slots = Slots.of(date, site.timezone(), forecast.slots().minutes());
                Optional<Forecast> given = forecast.ahead().stream()
                        .filter(day -> day.day().equals(date))
                        .findFirst();
                last = given.orElse(last);
                known += given.isPresent() ? slots.count() : 0;
                days.add(given.isPresent() ? last.on(slots) : guess(last, slots));
            }
        }
        this.starts = days.stream()
                .flatMap(day -> day.slots().starts().stream())
                .limit(count)
                .toList();
        this.forecastSlots = Math.min(known, starts.size());
    }

    private static Forecast guess(Forecast last, Slots slots) {
        Forecast copy = last.on(slots);
        Map<String, Series> maxKw = new HashMap<>(last.plant().maxKw());
        maxKw.replaceAll((unit, kw) -> Series.constant(slots.count(), kw.get(kw.size() - 1)));
        return copy.withPlant(
                PlantForecastBuilder.builder(copy.plant()).maxKw(maxKw).build());
    }

    /** How far the plan looks past the day. */
    public double lookAheadHours() {
        return (count() - daySlots()) * hours();
    }

    /** How much of the look-ahead is guessed, for want of a forecast. */
    public double guessedHours() {
        return (count() - forecastSlots) * hours();
    }

    /** The state of every unit before the first slot. */
    public PlantState opening() {
        return opening;
    }

    /** Each whole day that the look-ahead reaches into, as forecast or guessed. */
    public List<Forecast> daysAhead() {
        return days.subList(1, days.size());
    }

    PlanningMode mode() {
        return mode;
    }

    Reserve reserve() {
        return reserve;
    }

    /** The same on other slots. */
    Horizon on(Slots other) {
        return new Horizon(site, day().on(other), mode, reserve);
    }

    /** Whether this is what is left of an earlier horizon, with the same units and each as available as it was. */
    boolean continues(Horizon earlier) {
        int passed = earlier.count() - count();
        return passed >= 0
                && starts.equals(earlier.starts.subList(passed, earlier.count()))
                && site.converters().equals(earlier.site.converters())
                && site.converters().stream()
                        .allMatch(unit ->
                                capacityKw(unit).equals(earlier.capacityKw(unit).between(passed, earlier.count())));
    }

    Site site() {
        return site;
    }

    Forecast day() {
        return days.get(0);
    }

    int count() {
        return starts.size();
    }

    /** How many of the slots are the day's own. */
    int daySlots() {
        return day().slots().count();
    }

    /** The length of a slot. */
    double hours() {
        return day().slots().hours();
    }

    OffsetDateTime start(int slot) {
        return starts.get(slot);
    }

    /** One value for each slot of the horizon. */
    Series series(Function<Forecast, Series> ofDay) {
        Series all = ofDay.apply(day());
        for (Forecast later : daysAhead()) {
            all = all.followedBy(ofDay.apply(later));
        }
        return all.between(0, count());
    }

    Series exportPrice() {
        return series(Forecast::exportPrice);
    }

    Series gasPrice() {
        return series(day -> day.gasPrice(site));
    }

    Series gridKgPerKwh() {
        return series(day -> day.gridKgPerKwh(site));
    }

    Series efficiency(Converter unit) {
        return series(day -> day.efficiency(unit));
    }

    Series capacityKw(Converter unit) {
        return series(day -> day.maxKw(unit)).map(unit::capacityKw);
    }

    /** The day's part of a series over the horizon. */
    Series ofDay(IntToDoubleFunction value) {
        return Series.tabulate(daySlots(), value);
    }
}
