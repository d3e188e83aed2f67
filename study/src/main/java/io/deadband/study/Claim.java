package io.deadband.study;

import io.deadband.revision.Method;
import io.deadband.study.experiment.Redispatch;
import io.deadband.study.experiment.RenewableShare;
import io.deadband.study.scenario.Scenario;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * One of the paper's results as a ratio, beside the same ratio here. A figure is null where a scenario was left out, or
 * where it would be a share of nothing.
 */
public record Claim(
        String claim,
        double paperPercent,
        @Nullable Double gdDrprPercent,
        @Nullable Double gdDrprPaperPercent) {

    /** One figure of every scenario. What is missing is NaN. */
    private record Column(List<Scenario> scenarios, ToDoubleFunction<Scenario> figure) {
        double of(int number, Method method) {
            return Scenario.find(scenarios, number, method)
                    .map(figure::applyAsDouble)
                    .orElse(Double.NaN);
        }

        ToDoubleFunction<Method> gain(int from, int to, int base) {
            return method -> share(of(to, method) - of(from, method), of(base, method));
        }

        ToDoubleFunction<Method> cut(int from, int to, int base) {
            return gain(to, from, base);
        }
    }

    static List<Claim> all(List<Scenario> scenarios, List<Redispatch> redispatch, List<RenewableShare> shares) {
        var mape = new Column(scenarios, Scenario::mapePercent);
        var rmse = new Column(scenarios, Scenario::rmseKw);
        var profit = new Column(scenarios, Scenario::profit);
        var cost = new Column(scenarios, Scenario::cost);
        var emissions = new Column(scenarios, Scenario::emissionsKg);
        List<Scenario> atForty = shares.stream()
                .filter(share -> share.sharePercent() == 40)
                .map(RenewableShare::scenario)
                .toList();
        ToDoubleFunction<Method> shortfall = new Column(atForty, Scenario::profit).cut(8, 3, 8);
        double fixedKw = largestKw(redispatch, Method.FIXED);
        return List.of(
                of("MAPE cut from scenario 4 to 6", 92.45, mape.cut(4, 6, 4)),
                of("RMSE cut from scenario 4 to 6", 92.73, rmse.cut(4, 6, 4)),
                of(
                        "Largest adjustment cut from scenario 5 to 7",
                        92.27,
                        method -> 100 - share(largestKw(redispatch, method), fixedKw)),
                of("Cost cut from scenario 5 to 7", 0.34, cost.cut(5, 7, 5)),
                of("Emissions cut from scenario 5 to 7", 3.46, emissions.cut(5, 7, 5)),
                of("Profit gained from scenario 1 to 2", 42.14, profit.gain(1, 2, 1)),
                of("Profit gained from 2 to 3, as a share of 1", 13.29, profit.gain(2, 3, 1)),
                of("Emissions cut from scenario 1 to 2", 2.71, emissions.cut(1, 2, 1)),
                of("Emissions cut from 2 to 3, as a share of 1", 8.83, emissions.cut(2, 3, 1)),
                of(
                        "Profit of 3 as a share of 8, at 40% renewables",
                        99.09, method -> 100 - shortfall.applyAsDouble(method)));
    }

    private static Claim of(String claim, double paperPercent, ToDoubleFunction<Method> percent) {
        return new Claim(
                claim,
                paperPercent,
                finite(percent.applyAsDouble(Method.GD_DRPR)),
                finite(percent.applyAsDouble(Method.GD_DRPR_PAPER)));
    }

    private static double largestKw(List<Redispatch> redispatch, Method method) {
        return redispatch.stream()
                .filter(found -> found.method() == method)
                .mapToDouble(Redispatch::largestKw)
                .findFirst()
                .orElse(Double.NaN);
    }

    /** Of the whole's size, so that a smaller loss counts as a gain. */
    private static double share(double part, double whole) {
        return Math.abs(whole) > 1e-9 ? 100 * part / Math.abs(whole) : Double.NaN;
    }

    private static @Nullable Double finite(double value) {
        return Double.isFinite(value) ? value + 0.0 : null;
    }
}
