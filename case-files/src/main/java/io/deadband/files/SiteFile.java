package io.deadband.files;

import io.deadband.files.yaml.Value;
import io.deadband.files.yaml.YamlFormat;
import io.deadband.market.ByCarrier;
import io.deadband.market.Hourly;
import io.deadband.market.Restrictions;
import io.deadband.market.Substitution;
import io.deadband.site.Aggregator;
import io.deadband.site.Billing;
import io.deadband.site.Carbon;
import io.deadband.site.Converter;
import io.deadband.site.Deviation;
import io.deadband.site.Names;
import io.deadband.site.Negotiation;
import io.deadband.site.Objective;
import io.deadband.site.PriceLimits;
import io.deadband.site.Site;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Reads {@code site.yaml}. */
public final class SiteFile {
    private static final YamlFormat FORMAT = new YamlFormat(CaseFolder.SITE_SCHEMA);

    private SiteFile() {}

    /** Reads a site, or throws an {@link InputException} with all that is wrong in it. */
    public static Site read(Path file) {
        return read(Upload.of(file));
    }

    public static Site read(Upload file) {
        return read(file, notice -> {});
    }

    /** Reads a site and, if it is taken, tells of numbers in it that are unusual. */
    public static Site read(Upload file, Consumer<String> notices) {
        Value site = FORMAT.read(file);
        List<String> unusual = new ArrayList<>();
        SiteRules.check(site);
        AutomationSection.check(site);
        DemandSection.check(site.get("demand_charges"), unusual::add);
        PlantSection.checkInitial(site, unusual::add);
        SiteMagnitudes.check(site, unusual::add);
        site.throwIfAnyRefused();
        unusual.forEach(notice -> notices.accept(file.name() + ", " + notice));

        Value carbon = site.get("carbon");
        Value substitution = site.get("substitution");
        return new Site(
                site.get("id").text(),
                ZoneId.of(site.get("timezone").text()),
                site.get("currency").text(),
                site.get("objective").isPresent() ? constant(Objective.class, site.get("objective")) : Objective.PROFIT,
                site.get("gas_price").number(),
                new Carbon(
                        carbon.get("price").number(),
                        carbon.get("grid_kg_per_kwh").number()),
                site.get("historical_price").number(),
                new Substitution(
                        substitution.get("heat").number(),
                        substitution.get("cooling").number()),
                substitution.get("max_share").number(),
                ByCarrier.of(carrier -> priceLimits(site.get("prices").get(carrier.toString()))),
                site.get("grid_max_kw").numberOrNull(),
                site.get("bill_cap").numberOrNull(),
                negotiation(site.get("negotiation")),
                site.get("plant").items().stream().map(PlantSection::unit).toList(),
                site.get("aggregators").items().stream()
                        .map(SiteFile::aggregator)
                        .toList(),
                PlantSection.terms(site),
                new Deviation(
                        site.get("deviation").get("price").numberOr(Deviation.DEFAULT.price()),
                        site.get("deviation").get("tolerance_percent").numberOr(Deviation.DEFAULT.tolerancePercent())),
                site.get("bill_floor").numberOrNull(),
                billing(site.get("billing")),
                AutomationSection.read(site),
                names(site));
    }

    private static Names names(Value site) {
        return new Names(
                site.get("name").isPresent() ? site.get("name").text() : null,
                site.get("aggregators").items().stream()
                        .filter(each -> each.get("name").isPresent())
                        .collect(Collectors.toMap(
                                each -> each.get("id").text(),
                                each -> each.get("name").text())));
    }

    private static Billing billing(Value terms) {
        Double days = terms.get("estimate_after_days").numberOrNull();
        return new Billing(
                terms.get("scheme").isPresent()
                        ? constant(Billing.Scheme.class, terms.get("scheme"))
                        : Billing.DEFAULT.scheme(),
                days == null ? null : days.intValue(),
                terms.get("export_price").numberOr(Billing.DEFAULT.exportPrice()));
    }

    /** The highest efficiency that a site's file may give a kind of converter. */
    public static double highestEfficiency(Converter.Kind kind) {
        return FORMAT.number("/definitions/" + kind + "/properties/efficiency/maximum");
    }

    /** The reference tariff of a carrier, which is its highest mean price unless given. */
    static Value reference(Value limits) {
        return limits.get(limits.get("reference").isPresent() ? "reference" : "mean_max");
    }

    private static PriceLimits priceLimits(Value limits) {
        return new PriceLimits(
                limits.get("min").number(),
                limits.get("max").number(),
                limits.get("mean_max").number(),
                limits.get("incentive_min").numberOr(0),
                limits.get("incentive_max").numberOr(0),
                reference(limits).hourly());
    }

    private static Negotiation negotiation(Value given) {
        Negotiation usual = Negotiation.DEFAULT;
        return new Negotiation(
                (int) given.get("max_rounds").numberOr(usual.maxRounds()),
                given.get("round_deadline_seconds").numberOr(usual.roundDeadlineSeconds()),
                given.get("mape_tolerance_percent").numberOr(usual.mapeTolerancePercent()),
                given.get("pricing_gap_percent").numberOr(usual.pricingGapPercent()),
                given.get("pricing_time_limit_seconds").numberOr(usual.pricingTimeLimitSeconds()));
    }

    private static Aggregator aggregator(Value aggregator) {
        return new Aggregator(
                aggregator.get("id").text(),
                aggregator.get("share").number(),
                aggregator.get("programmes").byProgramme(SiteFile::terms),
                aggregator.get("answers").text().equals("false"));
    }

    private static Aggregator.Terms terms(Value terms) {
        Hourly rate = terms.get("max_rate").hourly();
        return new Aggregator.Terms(
                rate.values().max(),
                terms.get("dead_zone").number(),
                terms.get("saturation").number(),
                new Restrictions(
                        rate.values().min() == rate.values().max() ? null : rate,
                        terms.get("max_kwh").numberOrNull(),
                        terms.get("efficiency").numberOr(1)));
    }

    static <E extends Enum<E>> E constant(Class<E> type, Value name) {
        return Enum.valueOf(type, name.text().toUpperCase(Locale.ROOT));
    }
}
