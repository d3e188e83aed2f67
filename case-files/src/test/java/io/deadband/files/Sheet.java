package io.deadband.files;

import static io.deadband.files.Samples.upload;

import io.deadband.market.Slots;
import io.deadband.site.Forecast;
import io.deadband.site.Site;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Writes the same three days in any layout, and reads the middle one. A row's template has fields in braces:
 *
 * <ul>
 *   <li>{@code e}, {@code h}, {@code c} and {@code p} for electricity, heat, cooling and the price, as in {@code {h/1000}};
 *   <li>{@code start} and {@code end} with a zone and a format, as in {@code {end@UTC HH:mm}};
 *   <li>{@code he} for the hour's end on its own clock, {@code n} for the row's number in its day, and {@code sum} for a
 *       register of electricity at the row's start.
 * </ul>
 */
final class Sheet {
    static final String HEADER = "time,electricity_kw,heat_kw,cooling_kw,grid_price";
    static final String ROW = "{start},{e},{h},{c},{p}";

    private static final Pattern FIELD = Pattern.compile("\\{(\\w+)(?:([*/])([\\d.]+))?(?:@([^ }]+))?(?: ([^}]+))?}");

    final List<String> notices = new ArrayList<>();

    private Site site = Samples.SITE;
    private LocalDate day = LocalDate.parse("2026-04-14");
    private int minutes = 60;

    Sheet on(String date) {
        day = LocalDate.parse(date);
        return this;
    }

    Sheet every(int rowMinutes) {
        minutes = rowMinutes;
        return this;
    }

    Sheet at(Site other) {
        site = other;
        return this;
    }

    /** The head may have several lines, parted by ¶. */
    String write(String head, String row) {
        var text = new StringBuilder(head.replace('¶', '\n')).append('\n');
        double register = 1_482_910.3;
        for (int offset = -1; offset <= 1; offset++) {
            List<OffsetDateTime> starts =
                    Slots.of(day.plusDays(offset), site.timezone(), minutes).starts();
            for (int n = 0; n < starts.size(); n++) {
                var fields = new Fields(starts.get(n).atZoneSameInstant(site.timezone()), n + 1, minutes, register);
                text.append(FIELD.matcher(row).replaceAll(fields::fill)).append('\n');
                register += fields.value("e") * minutes / 60;
            }
        }
        return text.toString();
    }

    Forecast read(String text) {
        return ForecastFile.read(upload("f.csv", text), site, null, new DayRange(day, 1), notices::add)
                .get(0);
    }

    Forecast read(String head, String row) {
        return read(write(head, row));
    }

    /** The clean forecast, with its prices from another file. */
    Forecast readPrices(String text) {
        Upload loads = upload("f.csv", write(HEADER, ROW));
        GridPrices prices = GridPrices.read(upload("p.csv", text), site, null);
        return ForecastFile.read(loads, site, prices, new DayRange(day, 1), notices::add)
                .get(0);
    }

    /** What every layout should give, in slots of the given length. */
    Forecast clean(int slotMinutes) {
        Sheet plain = new Sheet().at(site).on(day.toString()).every(slotMinutes);
        return plain.read(HEADER, ROW.replace("{start}", "{start yyyy-MM-dd'T'HH:mmXXX}"));
    }

    /** Every number of a day, to compare within rounding. */
    static double[] numbers(Forecast day) {
        return Stream.of(
                        day.loadKw().electricity(),
                        day.loadKw().heat(),
                        day.loadKw().cooling(),
                        day.pvKw(),
                        day.windKw(),
                        day.gridPrice())
                .flatMapToDouble(
                        series -> IntStream.range(0, day.slots().count()).mapToDouble(series::get))
                .toArray();
    }

    private record Fields(ZonedDateTime start, int number, int minutes, double register) {

        String fill(MatchResult field) {
            String name = field.group(1);
            if (name.equals("start") || name.equals("end")) {
                ZonedDateTime time = start.plusMinutes(name.equals("end") ? minutes : 0)
                        .withZoneSameInstant(field.group(4) == null ? start.getZone() : ZoneId.of(field.group(4)));
                String format = field.group(5) == null ? "yyyy-MM-dd HH:mm" : field.group(5);
                return format.equals("unix")
                        ? Long.toString(time.toEpochSecond())
                        : DateTimeFormatter.ofPattern(format, Locale.US).format(time);
            }
            double factor = field.group(2) == null ? 1 : Double.parseDouble(field.group(3));
            double value = "/".equals(field.group(2)) ? value(name) / factor : value(name) * factor;
            return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
        }

        /** The values differ from hour to hour, also between the two of a repeated hour. */
        double value(String name) {
            long wave = start.toEpochSecond() / 3_600 * 7 % 23;
            return switch (name) {
                case "e" -> 600 + 30 * wave;
                case "h" -> 900 - 20 * wave;
                case "c" -> 80 + 10 * wave;
                case "p" -> (40 + 10 * wave) / 1000.0;
                case "he" -> start.getHour() + 1;
                case "n" -> number;
                case "sum" -> register;
                default -> throw new IllegalArgumentException(name);
            };
        }
    }
}
