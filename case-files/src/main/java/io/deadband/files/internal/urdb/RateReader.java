package io.deadband.files.internal.urdb;

import com.fasterxml.jackson.databind.JsonNode;
import io.deadband.files.text.Words;
import io.deadband.market.Hourly;
import io.deadband.market.Series;
import io.deadband.site.DemandCharge;
import io.deadband.site.DemandChargeBuilder;
import io.deadband.site.GridTariff;
import io.deadband.site.Rolling;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Takes the prices of a rate, and names every field that it does not take. */
final class RateReader {

    private static final int LONGEST_RATCHET = 60;

    /** Fields that say whose rate it is and who may have it. */
    private static final Pattern DESCRIPTIVE = Pattern.compile(
            "label|uri|eiaid|sector|servicetype|country|source(parent)?|supersedes|revisions|approved|is_default|startdate"
                    + "|latest_update|(flatdemand|demandrate)unit|phasewiring|voltage(category|minimum|maximum)|peakkwh?(capacity|usage)(min|max|history)");

    private final RateFields fields;
    private final List<String> notices = new ArrayList<>();

    RateReader(RateFields fields) {
        this.fields = fields;
    }

    UtilityRate read() {
        if (Stream.of("energyratestructure", "demandratestructure", "flatdemandstructure")
                .noneMatch(fields::has)) {
            throw fields.wrong(
                    "",
                    "has no energyratestructure, demandratestructure or flatdemandstructure. Give a rate in the JSON of OpenEI's URDB API");
        }
        String title = Stream.of("utility", "name")
                .filter(fields::has)
                .map(field -> fields.get(field).asText())
                .collect(Collectors.joining(": "));
        GridTariff prices = gridPrice();
        List<DemandCharge> charges = Stream.concat(flatCharge().stream(), windowCharges().stream())
                .filter(charge -> charge.perKw().max() > 0)
                .toList();
        if (fields.has("enddate")) {
            JsonNode seconds = fields.get("enddate");
            notices.add("the rate holds only until "
                    + (seconds.canConvertToInt()
                            ? LocalDate.ofInstant(Instant.ofEpochSecond(seconds.asInt()), ZoneOffset.UTC)
                            : Words.shown(seconds.asText())));
        }
        nameTheRest();
        return new UtilityRate(title, prices, charges, List.copyOf(notices));
    }

    private @Nullable GridTariff gridPrice() {
        if (!fields.has("energyratestructure")) {
            notices.add("there is no energyratestructure, and so no grid_price");
            return null;
        }
        List<BigDecimal> rates = rates("energyratestructure");
        RateFields.Schedule schedule = fields.schedule("energy", rates.size());
        List<BigDecimal> fuel = fields.byMonth("fueladjustmentsmonthly");
        Function<List<List<Integer>>, List<Hourly>> prices = periods -> IntStream.range(0, Rolling.MONTHS)
                .mapToObj(month -> new Hourly(Series.tabulate(
                        Hourly.HOURS,
                        hour -> rates.get(periods.get(month).get(hour))
                                .add(fuel.get(month))
                                .doubleValue())))
                .toList();
        return new GridTariff(prices.apply(schedule.weekdays()), prices.apply(schedule.weekends()));
    }

    private Optional<DemandCharge> flatCharge() {
        if (!fields.has("flatdemandstructure") || !isPerKw("flatdemandstructure", "flatdemandunit")) {
            return Optional.empty();
        }
        List<BigDecimal> rates = demandRates("flatdemandstructure");
        List<Integer> periods = rates.size() == 1 && !fields.has("flatdemandmonths")
                ? Collections.nCopies(Rolling.MONTHS, 0)
                : fields.periods(fields.get("flatdemandmonths"), Rolling.MONTHS, rates.size(), "flatdemandmonths");
        Series perKw = Series.tabulate(
                Rolling.MONTHS, month -> rates.get(periods.get(month)).doubleValue());
        return perKw.max() == 0
                ? Optional.empty()
                : Optional.of(DemandChargeBuilder.builder()
                        .name("all-hours")
                        .perKw(perKw)
                        .ratchet(ratchet())
                        .build());
    }

    /** A site's ratchet looks back on so many months. One that looks back on certain months is left to be named. */
    private DemandCharge.Ratchet ratchet() {
        double share =
                fields.number(fields.get("lookbackpercent"), "lookbackpercent").doubleValue();
        double months =
                fields.number(fields.get("lookbackrange"), "lookbackrange").doubleValue();
        if (share > 0 && share <= 1 && months >= 1 && months <= LONGEST_RATCHET) {
            notices.add(
                    "the ratchet of lookbackpercent and lookbackrange is put on the charge all-hours, and on no other");
            return new DemandCharge.Ratchet(share, (int) months);
        }
        if (share != 0 || months != 0) {
            notices.add(
                    "left out: lookbackpercent " + Words.number(share) + " with lookbackrange " + Words.number(months)
                            + ". A ratchet needs a share of up to 1, and 1 to " + LONGEST_RATCHET + " months");
        }
        return DemandCharge.Ratchet.NONE;
    }

    /** A period whose hours differ by month becomes one charge for each set of hours, with no rate in the other months. */
    private List<DemandCharge> windowCharges() {
        if (!fields.has("demandratestructure") || !isPerKw("demandratestructure", "demandrateunit")) {
            return List.of();
        }
        List<BigDecimal> rates = demandRates("demandratestructure");
        RateFields.Schedule schedule = fields.schedule("demand", rates.size());
        List<DemandCharge> charges = new ArrayList<>();
        for (int period : schedule.periods().distinct().sorted().toList()) {
            Map<DemandCharge.Window, double[]> ratesByHours = new LinkedHashMap<>();
            for (int month = 0; month < Rolling.MONTHS; month++) {
                var hours = new DemandCharge.Window(
                        hoursOf(period, schedule.weekdays().get(month)),
                        hoursOf(period, schedule.weekends().get(month)));
                if (!hours.weekdays().isEmpty() || !hours.weekends().isEmpty()) {
                    ratesByHours.computeIfAbsent(hours, any -> new double[Rolling.MONTHS])[month] =
                            rates.get(period).doubleValue();
                }
            }
            char variant = 'a';
            for (Map.Entry<DemandCharge.Window, double[]> own : ratesByHours.entrySet()) {
                String name = "period-" + period + (ratesByHours.size() > 1 ? String.valueOf(variant++) : "");
                charges.add(DemandChargeBuilder.builder()
                        .name(name)
                        .perKw(Series.of(own.getValue()))
                        .hours(own.getKey())
                        .build());
            }
        }
        return charges;
    }

    private static List<Integer> hoursOf(int period, List<Integer> byHour) {
        return IntStream.range(0, Hourly.HOURS)
                .filter(hour -> byHour.get(hour) == period)
                .boxed()
                .toList();
    }

    private boolean isPerKw(String structure, String unitField) {
        String unit = Stream.of(unitField, "demandunits")
                .filter(fields::has)
                .map(field -> fields.get(field).asText())
                .findFirst()
                .orElse("kW");
        if (unit.equalsIgnoreCase("kVA")) {
            notices.add(structure + " is per kVA, which is taken as per kW");
        } else if (!unit.equalsIgnoreCase("kW")) {
            notices.add("left out: " + structure + ", since it is per " + Words.quoted(unit) + " and not per kW");
            return false;
        }
        return true;
    }

    private List<BigDecimal> demandRates(String structure) {
        List<BigDecimal> rates = rates(structure);
        IntStream.range(0, rates.size())
                .filter(period -> rates.get(period).signum() < 0)
                .forEach(period -> notices.add("left out: " + structure + "[" + period + "], a credit of "
                        + rates.get(period).negate() + " a kW"));
        return rates.stream().map(rate -> rate.max(BigDecimal.ZERO)).toList();
    }

    /** Each period's {@code rate + adj}. Of several tiers the last counts, since that is what one more kWh costs a large site. */
    private List<BigDecimal> rates(String structure) {
        List<BigDecimal> rates = new ArrayList<>();
        if (!fields.get(structure).isArray()) {
            throw fields.wrong(structure, "needs a list of periods");
        }
        for (JsonNode tiers : fields.get(structure)) {
            String place = structure + "[" + rates.size() + "]";
            JsonNode last = tiers.path(tiers.size() - 1);
            if (!last.isObject()) {
                throw fields.wrong(place, "needs a list of tiers, each with a rate");
            }
            if (tiers.size() > 1) {
                notices.add("left out: all but the last of the " + tiers.size() + " tiers of " + place);
            }
            last.propertyStream()
                    .filter(key -> !Set.of("rate", "adj", "unit").contains(key.getKey()))
                    .forEach(key -> notices.add("left out: " + place + "." + shown(key)));
            rates.add(fields.number(last.path("rate"), place).add(fields.number(last.path("adj"), place)));
        }
        return rates;
    }

    private void nameTheRest() {
        List<String> descriptive = new ArrayList<>();
        for (Map.Entry<String, JsonNode> field : fields.unasked()) {
            if (DESCRIPTIVE.matcher(field.getKey()).matches()) {
                descriptive.add(field.getKey());
            } else {
                notices.add("left out: " + shown(field) + why(field.getKey()));
            }
        }
        if (!descriptive.isEmpty()) {
            notices.add("left out, as they hold no price: " + String.join(", ", descriptive));
        }
    }

    private static String shown(Map.Entry<String, JsonNode> field) {
        JsonNode value = field.getValue();
        return Words.shown(field.getKey()) + " "
                + (value.isTextual() ? Words.quoted(value.asText()) : Words.shown(value.toString()));
    }

    private static String why(String field) {
        if (field.startsWith("fixed")) {
            return ". A fixed charge changes no plan";
        }
        if (field.endsWith("comments") || field.endsWith("attrs") || field.equals("description")) {
            return ". It is free text, which may name further charges or discounts";
        }
        return switch (field) {
            case "demandratchetpercentage", "lookbackmonths" ->
                ". A ratchet here has one share and looks back so many months. If the utility's is of that kind, add it by hand";
            case "demandwindow" -> ". A peak is the mean of one of the site's slots, so give those this many minutes";
            case "usenetmetering", "dgrules" -> ". Export is set by export_max_kw and the forecast's export_price";
            default -> "";
        };
    }
}
