package io.deadband.files;

import io.deadband.files.text.Words;
import io.deadband.files.yaml.Value;
import io.deadband.market.Hourly;
import io.deadband.site.Automation;
import io.deadband.site.AutomationBuilder;
import io.deadband.site.GridTariff;
import io.deadband.site.Rolling;
import io.deadband.site.Schedule;
import java.time.LocalTime;
import java.util.Collections;
import java.util.List;

/** The keys of {@code site.yaml} that say what a site does by itself. */
final class AutomationSection {
    private static final List<String> DAYS = List.of("weekdays", "weekends");

    private AutomationSection() {}

    static void check(Value site) {
        Value schedule = site.get("schedule");
        String referenceAt = schedule.get("reference_at").text();
        if (!referenceAt.isEmpty()
                && referenceAt.compareTo(schedule.get("clear_at").text()) <= 0) {
            schedule.get("reference_at")
                    .refuse("must be after clear_at, which is "
                            + schedule.get("clear_at").text());
        }
        for (String days : DAYS) {
            Value prices = site.get("grid_price").get(days);
            int count = prices.items().size();
            if (Double.isNaN(prices.number())
                    && prices.isPresent()
                    && !(count == Hourly.HOURS && lists(prices) == 0)
                    && !isByMonth(prices)) {
                prices.refuse("has " + count + " items. Give 24 numbers by hour, or 12 such lists by month");
            }
        }
        Value zone = site.get("grid_price_feed").get("entsoe_zone");
        if (!zone.text().isEmpty() && EntsoeZones.code(zone.text()).isEmpty()) {
            zone.refuse(Words.quoted(zone.text()) + " is no bidding zone. Give its EIC code, or one of "
                    + String.join(", ", EntsoeZones.names()));
        }
        MqttSection.check(site);
    }

    static Automation read(Value site) {
        return AutomationBuilder.builder()
                .schedule(site.get("schedule").isPresent() ? schedule(site.get("schedule")) : null)
                .gridPrice(site.get("grid_price").isPresent() ? tariff(site.get("grid_price")) : null)
                .entsoeZone(EntsoeZones.code(
                                site.get("grid_price_feed").get("entsoe_zone").text())
                        .orElse(null))
                .mqtt(site.get("mqtt").isPresent() ? MqttSection.read(site.get("mqtt")) : null)
                .build();
    }

    private static Schedule schedule(Value given) {
        Schedule usual = Schedule.at(LocalTime.parse(given.get("clear_at").text()));
        Double minutes = given.get("slot_minutes").numberOrNull();
        return new Schedule(
                usual.clearAt(),
                given.get("reference_at").isPresent()
                        ? LocalTime.parse(given.get("reference_at").text())
                        : usual.referenceAt(),
                minutes == null ? null : minutes.intValue());
    }

    private static GridTariff tariff(Value given) {
        List<List<Hourly>> byDays = DAYS.stream()
                .map(days -> given.get(days).isPresent() ? given.get(days) : given)
                .map(prices -> isByMonth(prices)
                        ? prices.items().stream().map(Value::hourly).toList()
                        : Collections.nCopies(Rolling.MONTHS, prices.hourly()))
                .toList();
        return new GridTariff(byDays.get(0), byDays.get(1));
    }

    private static boolean isByMonth(Value prices) {
        return prices.items().size() == Rolling.MONTHS && lists(prices) == Rolling.MONTHS;
    }

    private static long lists(Value prices) {
        return prices.items().stream().filter(item -> !item.items().isEmpty()).count();
    }
}
