package io.deadband.files;

import io.deadband.files.MeasuredState.Limit;
import io.deadband.files.MeasuredState.Rating;
import io.deadband.files.text.Words;
import io.deadband.files.yaml.Value;
import io.deadband.files.yaml.YamlFormat;
import io.deadband.site.Converter;
import io.deadband.site.ConverterState;
import io.deadband.site.Forecast;
import io.deadband.site.PlantState;
import io.deadband.site.Site;
import io.deadband.site.Storage;
import io.deadband.site.Unit;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** Reads the plant's state as the operator measured it, in YAML or JSON. */
public final class StateFile {

    private static final YamlFormat FORMAT = new YamlFormat("state.schema.json");

    private StateFile() {}

    /**
     * The same days, of which the first opens from the file's state.
     *
     * @deprecated Kept for programs written against 0.2. {@link ForecastFile#readToClear} gives the notices too.
     */
    @Deprecated
    public static List<Forecast> applyTo(List<Forecast> days, Upload file, Site site) {
        return applyTo(days, file, site, notice -> {});
    }

    /** The same days, of which the first opens from the file's state. Throws an {@link InputException} if that is wrong. */
    static List<Forecast> applyTo(List<Forecast> days, Upload file, Site site, Consumer<String> notices) {
        List<Forecast> opened = new ArrayList<>(days);
        opened.set(0, days.get(0).withOpening(read(file, site, days.get(0).day(), notices)));
        return List.copyOf(opened);
    }

    /**
     * The state at some moment of a day.
     *
     * @deprecated Kept for programs written against 0.2. {@link #read(Upload, Site, LocalDate, Consumer)} gives the notices too.
     */
    @Deprecated
    public static PlantState read(Upload file, Site site, LocalDate firstDay) {
        return read(file, site, firstDay, notice -> {});
    }

    /**
     * The state at some moment of a day.
     *
     * @param notices told of each reading that is not taken as it stands, if the file is taken
     */
    public static PlantState read(Upload file, Site site, LocalDate firstDay, Consumer<String> notices) {
        Value state = FORMAT.read(file);
        List<String> assumed = new ArrayList<>();
        var measured = new MeasuredState(assumed::add);
        String day = state.get("day").text();
        if (!day.isEmpty() && !day.equals(firstDay.toString())) {
            state.get("day").refuse("is " + day + ", but the first day to plan is " + firstDay);
        }
        if (state.get("peak_kw").isPresent() && site.terms().rolling() == null) {
            state.get("peak_kw").refuse("needs \"horizon: rolling\" in the site's file");
        }
        SiteRules.checkUnique(state.get("plant"), "name", name -> name);
        Map<String, Double> levelsKwh = new HashMap<>();
        Map<String, ConverterState> converters = new HashMap<>();
        for (Value given : state.get("plant").items()) {
            unit(site, given.get("name"))
                    .ifPresent(unit -> unit.accept(
                            converter -> converters.put(unit.name(), converter(given, converter, measured)),
                            store -> levelsKwh.put(unit.name(), levelKwh(given, store, measured))));
        }
        var peaksKw = DemandSection.measured(state.get("demand_peaks_kw"), site, YearMonth.from(firstDay));
        state.throwIfAnyRefused();
        assumed.forEach(notice -> notices.accept(file.name() + ", " + notice));
        return new PlantState(levelsKwh, converters, state.get("peak_kw").numberOrNull(), peaksKw);
    }

    private static Optional<Unit> unit(Site site, Value name) {
        Optional<Unit> unit = site.plant().stream()
                .filter(each -> each.name().equals(name.text()))
                .findAny();
        if (unit.isEmpty() && !name.text().isEmpty()) {
            name.refuse("the site has no unit " + Words.quoted(name.text()) + ". "
                    + Words.advice(
                            name.text(), site.plant().stream().map(Unit::name).toList()));
        }
        return unit;
    }

    private static ConverterState converter(Value given, Converter unit, MeasuredState measured) {
        refuseKeys(given, "is for a store. Give kw and hours", "level", "level_kwh");
        if (!given.get("kw").isPresent()) {
            given.refuse("needs kw, which is 0 for a unit that is off");
        }
        return measured.converter(given, Rating.of(unit));
    }

    private static double levelKwh(Value given, Storage store, MeasuredState measured) {
        refuseKeys(given, "is for a converter. Give level or level_kwh", "kw", "hours");
        Value part = given.get("level");
        Value kwh = given.get("level_kwh");
        if (part.isPresent() == kwh.isPresent()) {
            given.refuse("needs either level or level_kwh");
        }
        double capacityKwh = store.capacityKwh();
        return part.isPresent()
                ? measured.within(part, Limit.ZERO, new Limit(1, ""), 1) * capacityKwh
                : measured.within(kwh, Limit.ZERO, new Limit(capacityKwh, "its capacity_kwh"), capacityKwh);
    }

    private static void refuseKeys(Value given, String cause, String... keys) {
        Arrays.stream(keys).map(given::get).filter(Value::isPresent).forEach(value -> value.refuse(cause));
    }
}
