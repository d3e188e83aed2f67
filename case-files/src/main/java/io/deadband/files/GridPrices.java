package io.deadband.files;

import io.deadband.files.prices.Export;
import io.deadband.files.prices.PriceCheck;
import io.deadband.files.table.Doubts;
import io.deadband.files.table.Measure;
import io.deadband.files.table.Moment;
import io.deadband.files.table.Numbers;
import io.deadband.files.table.Table;
import io.deadband.files.table.TimeColumn;
import io.deadband.files.table.Times;
import io.deadband.forecast.internal.Column;
import io.deadband.forecast.internal.DayColumns;
import io.deadband.forecast.internal.SiteMeters;
import io.deadband.market.Series;
import io.deadband.market.Slots;
import io.deadband.site.Site;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Day-ahead prices from an exchange's export or a plain table, in the site's currency per kWh. A day's prices are read
 * when it is asked for, so a flaw on another day does no harm.
 */
public final class GridPrices {
    private static final int QUARTER_MINUTES = 15;

    private final String file;
    private final ZoneId siteZone;
    private final Table table;
    private final Measure column;
    private final Times times;
    private final NavigableMap<Instant, List<Moment>> byStart;
    private final Numbers numbers;
    private final PriceCheck check;
    private final List<String> notices = new ArrayList<>();

    private GridPrices(Upload upload, Site site, @Nullable String zone) {
        var problems = new Problems(upload.name());
        this.file = upload.name();
        this.siteZone = site.timezone();
        this.table = Table.read(upload, Export::isPrice, "time,grid_price", problems, notices::add);
        var time = new TimeColumn(table);
        Export export = Export.of(table, zone);
        Optional<Measure> measure = export.measure(site.currency(), notices::add);
        this.times = time.times(export.rows(), export.timezoneOr(siteZone), notices::add);
        if (times.moments().isEmpty()) {
            times.refuseFlaws(Instant.MIN, Instant.MAX, problems);
        }
        problems.throwIfAny();
        this.column = measure.orElseThrow();
        this.byStart = times.moments().stream()
                .collect(Collectors.groupingBy(Moment::start, TreeMap::new, Collectors.toList()));
        this.numbers = new Numbers(table, List.of(export.column()));
        this.check = new PriceCheck(new Doubts(table, notices::add), site);
    }

    /**
     * Reads a file of prices, or throws an {@link InputException}.
     *
     * @param zone the bidding zone's code or name, needed if the file has several
     */
    public static GridPrices read(Upload file, Site site, @Nullable String zone) {
        return new GridPrices(file, site, zone);
    }

    /** The mean price in each slot of a day, or an {@link InputException} if the file has no sound prices for all of it. */
    public synchronized Series over(Slots slots) {
        Instant from = slots.starts().get(0).toInstant();
        double[] byMinute = byMinute(from, slots.count() * slots.minutes());
        return Series.tabulate(
                slots.count(),
                slot -> IntStream.range(0, slots.minutes() / QUARTER_MINUTES)
                        .mapToDouble(
                                quarter -> quarter(byMinute, slot * slots.minutes() + quarter * QUARTER_MINUTES, from))
                        .average()
                        .orElseThrow());
    }

    /** The same, or none. */
    public Optional<Series> ifWhole(Slots slots) {
        try {
            return Optional.of(over(slots));
        } catch (InputException e) {
            return Optional.empty();
        }
    }

    /** The days that the file has prices for from midnight to midnight, each in its shortest slots. The others are told of. */
    public synchronized List<DayColumns> wholeDays() {
        List<DayColumns> days = new ArrayList<>();
        List<String> flaws = new ArrayList<>();
        times.moments().stream()
                .collect(Collectors.groupingBy(
                        moment -> local(moment.start()).toLocalDate(), TreeMap::new, Collectors.toList()))
                .forEach((date, moments) -> {
                    int step = moments.stream().mapToInt(Moment::minutes).min().orElseThrow();
                    Slots slots = Slots.of(date, siteZone, SiteMeters.slotMinutes(Stream.of(step)));
                    try {
                        days.add(DayColumns.none(slots).with(Column.GRID_PRICE, over(slots)));
                    } catch (InputException e) {
                        flaws.add(e.problems().get(0));
                        notices.add(
                                date + " is left out: " + e.problems().get(0).substring(file.length() + 2));
                    }
                });
        if (days.isEmpty()) {
            throw new InputException(flaws);
        }
        return days;
    }

    /** What was assumed or left out in the file, and in the days that have been asked for. */
    public synchronized List<String> notices() {
        return notices.stream().map(notice -> file + ": " + notice).toList();
    }

    /** NaN where no row gives a price. */
    private double[] byMinute(Instant from, int minutes) {
        Instant until = from.plusSeconds(60L * minutes);
        times.refuseFlaws(from, until, table.problems());
        List<Moment> moments = byStart.subMap(from.minus(Duration.ofHours(1)), until).values().stream()
                .flatMap(List::stream)
                .filter(moment -> moment.end().isAfter(from))
                .toList();
        double[] prices = moments.stream()
                .mapToDouble(moment -> numbers.read(moment.row(), column))
                .toArray();
        check.check(column, moments.stream().map(Moment::row).toList(), prices);

        double[] byMinute = new double[minutes];
        int[] sources = new int[minutes];
        Arrays.fill(byMinute, Double.NaN);
        for (int i = 0; i < prices.length; i++) {
            Moment moment = moments.get(i);
            String place = table.place(moment.row());
            if (!isRegular(moment)) {
                table.problems()
                        .addInRow(
                                place,
                                "",
                                "a price must last 5, 10, 15, 30 or 60 minutes, and start where such a row would");
                continue;
            }
            int first = (int) Duration.between(from, moment.start()).toMinutes();
            for (int minute = Math.max(0, first); minute < Math.min(minutes, first + moment.minutes()); minute++) {
                if (Math.abs(byMinute[minute] - prices[i]) > 0) {
                    table.problems()
                            .addInRow(
                                    place,
                                    "",
                                    local(from.plusSeconds(60L * minute)) + " has another price in row "
                                            + sources[minute] + ". Keep one");
                    break;
                }
                byMinute[minute] = prices[i];
                sources[minute] = moment.row().number();
            }
        }
        table.problems().throwAndForget();
        return byMinute;
    }

    private boolean isRegular(Moment moment) {
        int minutes = moment.minutes();
        return minutes > 0
                && 60 % minutes == 0
                && local(moment.start()).getMinute() % (minutes % QUARTER_MINUTES == 0 ? QUARTER_MINUTES : minutes)
                        == 0;
    }

    /** A price that holds for the whole quarter is taken as it is, as a mean could change its last digit. */
    private double quarter(double[] byMinute, int first, Instant from) {
        for (int minute = first; minute < first + QUARTER_MINUTES; minute++) {
            if (Double.isNaN(byMinute[minute])) {
                throw new InputException(file + ": has no price for " + local(from.plusSeconds(60L * minute))
                        + ". Its prices run from " + local(byStart.firstKey()) + " to "
                        + local(byStart.lastEntry().getValue().get(0).end())
                        + ". Fill in what is missing, or choose other days");
            }
        }
        var prices = Arrays.stream(byMinute, first, first + QUARTER_MINUTES).summaryStatistics();
        return prices.getMin() == prices.getMax() ? prices.getMin() : prices.getAverage();
    }

    private OffsetDateTime local(Instant instant) {
        return OffsetDateTime.ofInstant(instant, siteZone);
    }
}
