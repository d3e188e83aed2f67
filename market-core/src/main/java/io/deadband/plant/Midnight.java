package io.deadband.plant;

import io.deadband.site.Converter;
import io.deadband.site.Forecast;
import io.deadband.site.PlantState;
import io.deadband.site.Site;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Checks the join of two days that were planned apart. */
public final class Midnight {

    private static final double ROUNDING = 1e-6;

    private Midnight() {}

    /** In words, each converter whose first slot is out of reach from the state that the day before ended in. */
    public static List<String> brokenRamps(Site site, Forecast forecast, PlantState before, Dispatch dispatch) {
        var joined = new Horizon(site, forecast.withOpening(before));
        List<String> broken = new ArrayList<>();
        for (Converter unit : site.converters()) {
            var rules = new OperatingRules(unit, joined);
            Double fromKw = rules.before.kw();
            if (fromKw != null && dispatch.units().get(unit.name()) instanceof Dispatch.Running plan) {
                double toKw = plan.outputKw().get(0);
                if (!rules.isOut(0) && !reaches(rules, fromKw, toKw)) {
                    broken.add(String.format(
                            Locale.ROOT,
                            "%s goes from %,.1f to %,.1f kW, and may move %,.1f",
                            unit.name(),
                            fromKw,
                            toKw,
                            rules.rampKw));
                }
            }
        }
        return broken;
    }

    private static boolean reaches(OperatingRules rules, double fromKw, double toKw) {
        double slackKw = ROUNDING * rules.unit.maxKw();
        if (toKw == 0 && rules.unit.commitment() != null) {
            return fromKw <= rules.stepKw + slackKw;
        }
        return toKw >= rules.lowestKw(0) - slackKw && toKw <= rules.highestKw(0) + slackKw;
    }
}
