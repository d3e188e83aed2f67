package io.deadband.operator.api;

import io.deadband.files.DayRange;
import io.deadband.files.ForecastFile;
import io.deadband.files.MeterFile;
import io.deadband.files.StateFile;
import io.deadband.files.Upload;
import io.deadband.http.Parameters;
import io.deadband.http.Problem;
import io.deadband.market.Slots;
import io.deadband.operation.Measurement;
import io.deadband.operation.Outage;
import io.deadband.operation.Update;
import io.deadband.site.Converter;
import io.deadband.site.Site;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.format.DateTimeParseException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads what an operator sends during a day. */
record News(Site site, Slots slots, Consumer<String> notices) {
    record Files(Optional<Upload> measured, Optional<Upload> state, Optional<Upload> forecast) {}

    Update read(PlanResource.Options options, Files files, Instant now) {
        List<Measurement> measured = files.measured
                .map(file -> MeterFile.ofSite(file, site, slots, notices))
                .orElse(List.of());
        int last = measured.isEmpty() ? -1 : measured.get(measured.size() - 1).slot();
        int slot = slot(options.slot(), last, now);
        if (last > slot) {
            notices.accept("what is measured after slot " + slot + " is not used");
        }
        return new Update(
                slot,
                measured.stream().filter(each -> each.slot() <= slot).toList(),
                files.state
                        .map(file -> StateFile.read(file, site, slots.date(), notices))
                        .orElse(null),
                outages(options),
                files.forecast
                        .map(file -> ForecastFile.read(file, site, null, new DayRange(slots.date(), 1), notices)
                                .get(0)
                                .ofSiteAlone())
                        .orElse(null));
    }

    /** The one that is given; or else the one that the clock is in; or else, on another day, the last that is measured. */
    private int slot(@Nullable String given, int lastMeasured, Instant now) {
        long running = Math.floorDiv(
                Duration.between(slots.starts().get(0).toInstant(), now).toSeconds(), 60L * slots.minutes());
        if (given == null && running >= 0 && running < slots.count()) {
            return (int) running;
        }
        if (given == null && (lastMeasured >= 0 || running < 0)) {
            return Math.max(0, lastMeasured);
        }
        String text = Objects.toString(given, "");
        if (!text.matches("[0-9]{1,3}") || Integer.parseInt(text) >= slots.count()) {
            throw Parameters.bad("slot", text, "the first slot to plan again, from 0 to " + (slots.count() - 1));
        }
        return Integer.parseInt(text);
    }

    private Map<String, Outage> outages(PlanResource.Options options) {
        if (options.trip().isEmpty() && (options.maxKw() != null || options.until() != null)) {
            throw Problem.of(400, "max_kw and until need a trip to belong to").toException();
        }
        String kw = Objects.toString(options.maxKw(), "0");
        if (!kw.matches("[0-9]{1,9}(\\.[0-9]{1,9})?")) {
            throw Parameters.bad("max_kw", kw, "a number of kW");
        }
        Map<String, Outage> outages = new HashMap<>();
        options.back()
                .forEach(name ->
                        outages.put(name, new Outage(converter("back", name).maxKw(), null)));
        options.trip()
                .forEach(name -> outages.put(
                        converter("trip", name).name(),
                        new Outage(Double.parseDouble(kw), options.until() == null ? null : until(options.until()))));
        return outages;
    }

    private Converter converter(String parameter, String name) {
        return site.converters().stream()
                .filter(unit -> unit.name().equals(name))
                .findAny()
                .orElseThrow(() -> Parameters.bad(
                        parameter,
                        name,
                        "one of "
                                + site.converters().stream()
                                        .map(Converter::name)
                                        .toList()));
    }

    private Instant until(String text) {
        try {
            return LocalDateTime.parse(text).atZone(site.timezone()).toInstant();
        } catch (DateTimeParseException e) {
            throw Parameters.bad("until", text, "a time on the site's clock, such as " + slots.date() + "T18:00");
        }
    }
}
