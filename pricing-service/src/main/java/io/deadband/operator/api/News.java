package io.deadband.operator.api;

import static java.util.Objects.requireNonNull;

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
import io.deadband.operation.internal.PlantEvent;
import io.deadband.site.Converter;
import io.deadband.site.PlantState;
import io.deadband.site.Site;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZonedDateTime;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads what an operator sends during a day.
 *
 * @param firstOpen the slot that the day's last plan begins with
 * @param scheduled whether the site runs by itself, so that the clock alone says which slot is planned
 */
record News(Site site, Slots slots, int firstOpen, boolean scheduled, Instant now, Consumer<String> notices) {
    record Files(Optional<Upload> measured, Optional<Upload> state, Optional<Upload> forecast) {
        boolean isEmpty() {
            return measured.isEmpty() && state.isEmpty() && forecast.isEmpty();
        }
    }

    /** What to plan the day from, and what the site's timeline is told. */
    record Read(Update update, List<PlantEvent> events) {}

    /** @param from when an announced outage or return begins, or null */
    Read read(PlanResource.Options options, @Nullable String from, Files files) {
        List<Measurement> measured = files.measured
                .map(file -> MeterFile.ofSite(file, site, slots, notices))
                .orElse(List.of());
        int last = measured.isEmpty() ? -1 : measured.get(measured.size() - 1).slot();
        int asked = slot(options.slot(), last);
        int slot = toPlan(asked, options, files);
        if (last > slot) {
            notices.accept("what is measured after slot " + slot + " is not used");
        }
        Optional<PlantState> state = files.state.map(file -> StateFile.read(file, site, slots.date(), notices));
        List<PlantEvent> events = new ArrayList<>(outages(
                options, from == null ? slots.start(Math.max(asked, slot)) : time("from", from), slots.start(slot)));
        if (from != null && events.isEmpty()) {
            throw Problem.of(400, "from needs a trip or a back to belong to").toException();
        }
        state.ifPresent(known -> events.add(PlantEvent.measured(slots.start(slot), known)));
        return new Read(
                new Update(
                        slot,
                        measured.stream().filter(each -> each.slot() <= slot).toList(),
                        state.orElse(null),
                        Map.of(),
                        files.forecast
                                .map(file -> ForecastFile.read(file, site, null, new DayRange(slots.date(), 1), notices)
                                        .get(0)
                                        .ofSiteAlone())
                                .orElse(null)),
                events);
    }

    /** The one that is given; or else the one that the clock is in; or else, on another day, the last that is measured. */
    private int slot(@Nullable String given, int lastMeasured) {
        int running = slots.at(now);
        if (given == null && running >= 0 && running < slots.count()) {
            return Math.max(running, Math.min(firstOpen, slots.count() - 1));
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

    /**
     * No plan begins with a slot that has not begun, since that would leave the ones before it fixed. A day that is far from the
     * clock, on a site with no schedule, is played through by whoever sends its news.
     */
    private int toPlan(int asked, PlanResource.Options options, Files files) {
        int running = slots.at(now);
        int present = Math.max(Math.min(firstOpen, slots.count() - 1), Math.max(0, running));
        boolean near =
                running < slots.count() && !slots.date().isAfter(site.dayAt(now).plusDays(1));
        if (asked > present && (scheduled || near)) {
            if (!files.isEmpty() || (options.trip().isEmpty() && options.back().isEmpty())) {
                throw Problem.of(
                                400,
                                "slot " + asked
                                        + " has not begun, so the day cannot be planned from it. Only a trip or a return can be announced ahead")
                        .toException();
            }
            notices.accept("slot " + asked + " has not begun, so this is announced for "
                    + slots.starts().get(asked).toLocalTime());
            return present;
        }
        if (asked < present && scheduled) {
            notices.accept("slot " + asked + " is past, so this counts from slot " + present);
            return present;
        }
        if (asked < firstOpen) {
            throw Problem.of(
                            409,
                            "slot " + asked + " cannot be planned: the day has " + slots.count()
                                    + ", and those before slot " + firstOpen + " are past")
                    .toException();
        }
        return asked;
    }

    /** @param planned the start of the first slot that is planned. What begins later, or on a day that has not, is announced */
    private List<PlantEvent> outages(PlanResource.Options options, Instant given, Instant planned) {
        if (options.trip().isEmpty() && (options.maxKw() != null || options.until() != null)) {
            throw Problem.of(400, "max_kw and until need a trip to belong to").toException();
        }
        String kw = Objects.toString(options.maxKw(), "0");
        if (!kw.matches("[0-9]{1,9}(\\.[0-9]{1,9})?")) {
            throw Parameters.bad("max_kw", kw, "a number of kW");
        }
        if (slots.at(now) < 0 && given.isBefore(slots.start(0))) {
            throw Problem.of(
                            400,
                            "from is before " + slots.date() + " begins. Send it to the plan of " + site.dayAt(given))
                    .toException();
        }
        Instant from = Collections.max(List.of(given, planned));
        boolean announced = from.isAfter(planned) || slots.at(now) < 0;
        Instant until = options.until() == null ? null : time("until", options.until());
        if (until != null && !until.isAfter(from)) {
            throw Parameters.bad(
                    "until",
                    requireNonNull(options.until()),
                    "after the outage begins, at "
                            + from.atZone(site.timezone()).toLocalDateTime());
        }
        return Stream.concat(
                        options.back().stream().map(name -> PlantEvent.back(converter("back", name), from, announced)),
                        options.trip().stream()
                                .map(name -> PlantEvent.out(
                                        converter("trip", name),
                                        from,
                                        new Outage(Double.parseDouble(kw), until),
                                        announced)))
                .toList();
    }

    private String converter(String parameter, String name) {
        List<String> names = site.converters().stream().map(Converter::name).toList();
        if (!names.contains(name)) {
            throw Parameters.bad(parameter, name, "one of " + names);
        }
        return name;
    }

    private Instant time(String parameter, String text) {
        try {
            if (text.matches("[0-9]{4}-.*")) {
                LocalDateTime given = LocalDateTime.parse(text);
                ZonedDateTime taken = given.atZone(site.timezone());
                if (!taken.toLocalDateTime().equals(given)) {
                    notices.accept(
                            "the clocks skip " + given + ", so " + parameter + " is taken as " + taken.toLocalTime());
                }
                return taken.toInstant();
            }
        } catch (DateTimeParseException e) {
            // Refused below.
        }
        throw Parameters.bad(parameter, text, "a time on the site's clock, such as " + slots.date() + "T18:00");
    }
}
