package io.deadband.files;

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
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reads the plant's state as the operator measured it, in YAML or JSON. */
public final class StateFile {

    private static final YamlFormat FORMAT = new YamlFormat("state.schema.json");

    private StateFile() {}

    /** The same days, of which the first opens from the file's state. Throws an {@link InputException} if that is wrong. */
    public static List<Forecast> applyTo(List<Forecast> days, Upload file, Site site) {
        List<Forecast> opened = new ArrayList<>(days);
        opened.set(0, days.get(0).withOpening(read(file, site, days.get(0).day())));
        return List.copyOf(opened);
    }

    /** The state at some moment of a day. */
    public static PlantState read(Upload file, Site site, LocalDate firstDay) {
        Value state = FORMAT.read(file);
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
                            converter -> converters.put(unit.name(), converter(given, converter)),
                            store -> levelsKwh.put(unit.name(), levelKwh(given, store))));
        }
        state.throwIfAnyRefused();
        return new PlantState(levelsKwh, converters, state.get("peak_kw").numberOrNull());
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

    private static ConverterState converter(Value given, Converter unit) {
        refuseKeys(given, "is for a store. Give kw and hours", "level", "level_kwh");
        if (!given.get("kw").isPresent()) {
            given.refuse("needs kw, which is 0 for a unit that is off");
        }
        PlantSection.checkAtMost(given.get("kw"), unit.maxKw(), "its max_kw");
        return PlantSection.converterState(given);
    }

    private static double levelKwh(Value given, Storage store) {
        refuseKeys(given, "is for a converter. Give level or level_kwh", "kw", "hours");
        Value part = given.get("level");
        Value kwh = given.get("level_kwh");
        if (part.isPresent() == kwh.isPresent()) {
            given.refuse("needs either level or level_kwh");
        }
        PlantSection.checkAtMost(kwh, store.capacityKwh(), "its capacity_kwh");
        return part.isPresent() ? part.number() * store.capacityKwh() : kwh.number();
    }

    private static void refuseKeys(Value given, String cause, String... keys) {
        Arrays.stream(keys).map(given::get).filter(Value::isPresent).forEach(value -> value.refuse(cause));
    }
}
