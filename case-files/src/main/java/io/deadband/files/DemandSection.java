package io.deadband.files;

import io.deadband.files.text.Words;
import io.deadband.files.yaml.Value;
import io.deadband.market.Series;
import io.deadband.site.DemandCharge;
import io.deadband.site.PlantState;
import io.deadband.site.Rolling;
import io.deadband.site.Site;
import java.time.YearMonth;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** The list {@code demand_charges} of {@code site.yaml}, and the peaks that a site's or a state's file gives for them. */
final class DemandSection {

    private static final Pattern MONTH = Pattern.compile("\\d{4}-(0[1-9]|1[0-2])");

    private static final YearMonth ANY_MONTH = YearMonth.of(9999, 12);

    private DemandSection() {}

    /** The rules that a JSON Schema cannot state. */
    static void check(Value charges, Consumer<String> notices) {
        SiteRules.checkUnique(charges, "name", name -> name);
        for (Value charge : charges.items()) {
            if (charge.get("name").text().equals(Rolling.PLAIN_CHARGE)) {
                charge.get("name").refuse("is the name of the site's own key. Choose another");
            }
            if (charge.get("period").text().equals(DemandCharge.Period.YEAR.toString())) {
                checkYearly(charge);
            }
            checkHours(charge.get("hours"), notices);
            peaksKw(charge.get("initial_peaks_kw"), ANY_MONTH);
        }
    }

    private static void checkYearly(Value charge) {
        if (charge.get("per_kw").items().stream()
                        .mapToDouble(Value::number)
                        .distinct()
                        .count()
                > 1) {
            charge.get("per_kw").refuse("differs by month, but a year has one peak and one rate. Give one number");
        }
        if (charge.get("ratchet").isPresent()) {
            charge.get("ratchet").refuse("is for a charge by the month. Remove it, or \"period: year\"");
        }
    }

    private static void checkHours(Value hours, Consumer<String> notices) {
        List<Value> lists = hours.keys().isEmpty() ? List.of(hours) : hours.children();
        if (hours.isPresent() && lists.stream().allMatch(list -> list.items().isEmpty())) {
            hours.refuse("has no hour. List those that count, or leave it out for all");
        }
        for (Value list : lists) {
            List<Double> given = list.items().stream().map(Value::number).toList();
            if (given.stream().distinct().count() < given.size() && !given.contains(Double.NaN)) {
                list.refuse("has an hour twice. List the hours that count, each by its start from 0 to 23");
            } else if (given.size() == 2 && given.get(1) - given.get(0) > 1) {
                notices.accept(list.place() + ": only these two hours count. For the hours between them, list each");
            }
        }
    }

    static List<DemandCharge> read(Value charges) {
        return charges.items().stream().map(DemandSection::charge).toList();
    }

    private static DemandCharge charge(Value given) {
        Value ratchet = given.get("ratchet");
        return new DemandCharge(
                given.get("name").text(),
                Series.tabulate(Rolling.MONTHS, given.get("per_kw")::numberAt),
                given.get("hours").isPresent() ? window(given.get("hours")) : DemandCharge.Window.ALWAYS,
                given.get("period").isPresent()
                        ? SiteFile.constant(DemandCharge.Period.class, given.get("period"))
                        : DemandCharge.Period.MONTH,
                new DemandCharge.Ratchet(ratchet.get("share").numberOr(0), (int)
                        ratchet.get("months").numberOr(0)),
                peaksKw(given.get("initial_peaks_kw"), ANY_MONTH));
    }

    private static DemandCharge.Window window(Value hours) {
        return hours.keys().isEmpty()
                ? new DemandCharge.Window(hoursIn(hours), hoursIn(hours))
                : new DemandCharge.Window(hoursIn(hours.get("weekdays")), hoursIn(hours.get("weekends")));
    }

    private static List<Integer> hoursIn(Value list) {
        return list.items().stream().map(hour -> (int) hour.number()).toList();
    }

    /** What a state of some month gives, by the charge's name. */
    static Map<String, SortedMap<YearMonth, Double>> measured(Value given, Site site, YearMonth now) {
        Set<String> names = PlantState.initial(site).demandPeaksKw().keySet();
        Map<String, SortedMap<YearMonth, Double>> byCharge = new HashMap<>();
        for (String name : given.keys()) {
            if (!names.contains(name)) {
                given.get(name)
                        .refuse("is none of the site's demand_charges"
                                + (names.isEmpty() ? "" : ". " + Words.advice(name, List.copyOf(names))));
            }
            byCharge.put(name, peaksKw(given.get(name), now));
        }
        return byCharge;
    }

    private static SortedMap<YearMonth, Double> peaksKw(Value byMonth, YearMonth latest) {
        SortedMap<YearMonth, Double> peaksKw = new TreeMap<>();
        for (String month : byMonth.keys()) {
            if (!MONTH.matcher(month).matches()) {
                byMonth.get(month).refuse("is not a month. Write it as 2026-04");
            } else if (YearMonth.parse(month).isAfter(latest)) {
                byMonth.get(month).refuse("has not begun, since the state is one of " + latest);
            } else {
                peaksKw.put(YearMonth.parse(month), byMonth.get(month).number());
            }
        }
        return peaksKw;
    }
}
