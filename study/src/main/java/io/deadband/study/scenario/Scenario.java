package io.deadband.study.scenario;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_NULL;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.deadband.clearing.Settlement;
import io.deadband.clearing.Totals;
import io.deadband.market.ByCarrier;
import io.deadband.market.Series;
import io.deadband.response.Loads;
import io.deadband.revision.Method;
import io.deadband.study.trial.Deal;
import io.deadband.study.trial.Negotiated;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One line of Tables 6 to 8.
 *
 * @param scenario its number in Table 5
 * @param aggregatorCost bills, less incentives, plus discomfort
 * @param curtailedPercent the part of sun and wind left unused
 * @param mapePercent between the load that the plant was dispatched or priced for and the confirmed one
 * @param interactions how many tariffs were put to the aggregators
 * @param proof for scenario 8 alone
 * @param generations for scenario 9 alone
 */
public record Scenario(
        int scenario,
        String method,
        double profit,
        double cost,
        double sales,
        double aggregatorCost,
        double emissionsKg,
        double curtailedPercent,
        double mapePercent,
        double rmseKw,
        int interactions,
        double seconds,
        @JsonInclude(NON_NULL) @JsonUnwrapped @Nullable Proof proof,
        @JsonInclude(NON_NULL) @Nullable Integer generations) {

    /** The methods that revise, each of which has a scenario 3, 6 and 7. */
    public static final List<Method> REVISING = List.of(Method.GD_DRPR, Method.GD_DRPR_PAPER);

    private static final Set<Integer> REVISED = Set.of(3, 6, 7);

    /**
     * What is known of the full-information optimum.
     *
     * @param gapPercent how much better, at most, any other tariff is in the model that was solved
     * @param exactModel whether that model is the customers' own, chords aside. If not, the gap bounds nothing real.
     */
    public record Proof(double gapPercent, boolean exactModel) {}

    /** What it took to find a tariff. */
    record Search(
            String method,
            int interactions,
            double seconds,
            @Nullable Proof proof,
            @Nullable Integer generations) {
        Search(String method, int interactions, double seconds) {
            this(method, interactions, seconds, null, null);
        }

        static Search of(Negotiated day) {
            return new Search(day.method().toString(), day.interactions(), day.seconds());
        }
    }

    static Scenario of(int number, Search search, Deal confirmed, ByCarrier<Series> expectedKw, Settlement settlement) {
        Totals totals = settlement.totals();
        ByCarrier<Series> confirmedKw = confirmed.loadKw();
        double renewableKw = confirmed.subject().forecast().renewableKw().sum();
        return new Scenario(
                number,
                search.method(),
                totals.profit(),
                totals.cost(),
                totals.sales(),
                confirmed.aggregatorCost(),
                totals.emissionsKg(),
                renewableKw > 0 ? 100 * settlement.dispatch().curtailedKw().sum() / renewableKw : 0,
                Loads.mapePercent(expectedKw, confirmedKw),
                rmseKw(expectedKw, confirmedKw),
                search.interactions(),
                search.seconds(),
                search.proof(),
                search.generations());
    }

    /** A tariff for which nothing is predicted: the plant is dispatched for the load that was confirmed. */
    static Scenario of(int number, Search search, Deal confirmed) {
        return of(number, search, confirmed, confirmed.loadKw(), confirmed.settle());
    }

    /** A cleared day's accounts, with the error of the settled round's prediction. */
    public static Scenario settled(int number, Negotiated day) {
        return of(
                number,
                Search.of(day),
                day.confirmed(),
                day.cleared().round().expectedLoadKw(),
                day.cleared().settlement());
    }

    /** The first of the scenarios with a number and, where there are several, a method. */
    public static Optional<Scenario> find(List<Scenario> scenarios, int number, Method method) {
        return scenarios.stream()
                .filter(found -> found.scenario == number
                        && (!REVISED.contains(number) || found.method.equals(method.toString())))
                .findFirst();
    }

    /** Eq. 12. */
    static double rmseKw(ByCarrier<Series> expectedKw, ByCarrier<Series> confirmedKw) {
        double squares = ByCarrier.of(carrier -> expectedKw.get(carrier).minus(confirmedKw.get(carrier)))
                .sum(missKw -> missKw.dot(missKw));
        return Math.sqrt(squares / confirmedKw.sum(Series::size));
    }
}
