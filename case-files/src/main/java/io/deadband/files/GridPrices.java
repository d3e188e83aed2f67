package io.deadband.files;

import io.deadband.files.prices.Export;
import io.deadband.files.table.Moment;
import io.deadband.files.table.Numbers;
import io.deadband.files.table.Table;
import io.deadband.files.table.TimeColumn;
import io.deadband.market.Series;
import io.deadband.market.Slots;
import io.deadband.site.Site;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Day-ahead prices from an ENTSO-E or SMARD export or a plain table, in the site's currency per kWh. */
public final class GridPrices {
    private static final int QUARTER_MINUTES = 15;

    private record Price(double perKwh, int row) {}

    private final String file;
    private final ZoneId siteZone;
    private final NavigableMap<Instant, Price> byQuarter = new TreeMap<>();

    private GridPrices(String file, ZoneId siteZone) {
        this.file = file;
        this.siteZone = siteZone;
    }

    /**
     * Reads a file of prices, or throws an {@link InputException}.
     *
     * @param zone the bidding zone's code or name, needed if the file has several
     */
    public static GridPrices read(Upload file, Site site, @Nullable String zone) {
        var problems = new Problems(file.name());
        Table table = Table.read(file, Export::isPrice, "time,grid_price", problems, notice -> {});
        var time = new TimeColumn(table);
        Export export = Export.of(table, zone);
        int powerOfTen = export.powerOfTen(site.currency());
        ZoneId timezone = time.zoneOr(export.timezoneOr(site.timezone()));
        var numbers = new Numbers(table, List.of(export.column()));

        var prices = new GridPrices(file.name(), site.timezone());
        var byDate = time.read(export.rows(), timezone, notice -> {}).stream()
                .collect(Collectors.groupingBy(
                        moment -> LocalDate.ofInstant(moment.start(), timezone), TreeMap::new, Collectors.toList()));
        int step = 0;
        for (List<Moment> day : byDate.values()) {
            step = day.size() > 1 || step == 0 ? Moment.stepMinutes(day) : step;
            for (Moment moment : day) {
                double price = numbers.read(moment.row(), export.column(), powerOfTen);
                prices.put(table, moment, time.minutes(moment.row()).orElse(step), price);
            }
        }
        problems.throwIfAny();
        return prices;
    }

    /** The mean price in each slot of a day, or an {@link InputException} if the file does not cover it. */
    public Series over(Slots slots) {
        return Series.tabulate(
                slots.count(),
                slot -> IntStream.range(0, slots.minutes() / QUARTER_MINUTES)
                        .mapToDouble(
                                quarter -> at(slots.starts().get(slot).plusMinutes((long) quarter * QUARTER_MINUTES)))
                        .average()
                        .orElseThrow());
    }

    private void put(Table table, Moment moment, int minutes, double perKwh) {
        String place = table.place(moment.row());
        if (!Moment.SLOT_MINUTES.contains(minutes) || moment.start().getEpochSecond() % (60 * QUARTER_MINUTES) != 0) {
            table.problems().add(place, "a price must start on a quarter of an hour and last 15, 30 or 60 minutes");
            return;
        }
        for (int minute = 0; minute < minutes; minute += QUARTER_MINUTES) {
            Instant quarter = moment.start().plusSeconds(60L * minute);
            Price other = byQuarter.putIfAbsent(
                    quarter, new Price(perKwh, moment.row().number()));
            if (other != null && other.perKwh() != perKwh) {
                table.problems().add(place, local(quarter) + " has another price in row " + other.row() + ". Keep one");
                return;
            }
        }
    }

    private double at(OffsetDateTime quarter) {
        Price price = byQuarter.get(quarter.toInstant());
        if (price == null) {
            throw new InputException(file + ": has no price for " + quarter + ". Its prices run from "
                    + local(byQuarter.firstKey()) + " to "
                    + local(byQuarter.lastKey().plusSeconds(60 * QUARTER_MINUTES))
                    + ". Fill in what is missing, or choose other days");
        }
        return price.perKwh();
    }

    private OffsetDateTime local(Instant instant) {
        return OffsetDateTime.ofInstant(instant, siteZone);
    }
}
