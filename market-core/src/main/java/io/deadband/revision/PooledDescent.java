package io.deadband.revision;

import io.deadband.market.Programme;
import io.deadband.response.Answer;
import io.deadband.response.Belief;
import io.deadband.response.Thresholds;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The revision of {@code gd-drpr}. It fits each programme of each aggregator to its recent answers, and leaves out the
 * days on which the customers were evidently other than they are today.
 */
final class PooledDescent implements Revision {
    /** A misfit, as a part of the cap, below which there is nothing to learn. */
    private static final double EXACT = 1e-4;

    /** A misfit that the three-zone shape alone can cause. Only a larger one suggests that customers changed. */
    private static final double SHAPE = 0.015;

    /** How many times better one account of the answers must be than another to displace it. */
    private static final double CLEARLY = 3;

    @Override
    public Map<String, Belief> revise(Lesson lesson) {
        Map<String, Belief> revised = new HashMap<>(lesson.beliefs());
        lesson.answers().forEach((id, answer) -> {
            List<Answer> earlier = lesson.earlier().getOrDefault(id, List.of());
            revised.computeIfPresent(
                    id,
                    (key, belief) -> new Belief(Programme.map(
                            belief.thresholds().keySet(),
                            programme -> revise(programme, belief.of(programme), answer, earlier))));
        });
        return revised;
    }

    private static Thresholds revise(Programme programme, Thresholds thresholds, Answer answer, List<Answer> earlier) {
        Sample newest = Sample.of(answer, programme);
        if (newest.capKw().max() <= 0) {
            return thresholds;
        }
        var start = HourlyCurves.of(thresholds, newest.slots(), newest.capKw());
        if (thresholds.slopeKw() != null && start.misfit(programme, List.of(newest)) <= EXACT) {
            return thresholds;
        }
        List<Sample> seen = earlier.stream()
                .map(past -> Sample.of(past, programme))
                .filter(sample -> sample.capKw().max() > 0)
                .toList();
        return bestFit(programme, start, seen, newest).curves().over(newest.slots(), newest.capKw());
    }

    /**
     * Fits today together with the days that the present thresholds stand for. If they disagree, it asks whether today
     * is a return to days set aside before, the end of one wild day, or something new.
     */
    private static CurveFit.Result bestFit(Programme programme, HourlyCurves start, List<Sample> seen, Sample newest) {
        NavigableMap<LocalDate, List<Sample>> days =
                seen.stream().collect(Collectors.groupingBy(Sample::day, TreeMap::new, Collectors.toList()));
        double usual = days.isEmpty()
                ? 0
                : Math.max(SHAPE, start.misfit(programme, days.lastEntry().getValue()));
        List<Sample> today = Stream.concat(days.getOrDefault(newest.day(), List.of()).stream(), Stream.of(newest))
                .toList();
        days.remove(newest.day());
        Map<Boolean, List<List<Sample>>> agreeing = days.values().stream()
                .collect(Collectors.partitioningBy(day -> start.misfit(programme, day) <= CLEARLY * usual));
        List<List<Sample>> trusted = agreeing.getOrDefault(true, List.of());
        Function<List<List<Sample>>, CurveFit.Result> fitWith = past -> CurveFit.of(
                programme,
                start,
                Stream.concat(past.stream().flatMap(List::stream), today.stream())
                        .toList());

        CurveFit.Result best = fitWith.apply(trusted);
        List<List<List<Sample>>> accounts = Stream.of(
                        agreeing.getOrDefault(false, List.of()), trusted.subList(0, Math.max(0, trusted.size() - 1)))
                .filter(past -> !past.isEmpty())
                .collect(Collectors.toCollection(ArrayList::new));
        accounts.add(List.of());
        for (List<List<Sample>> past : accounts) {
            if (best.scatter() > SHAPE && !past.equals(trusted)) {
                CurveFit.Result other = fitWith.apply(past);
                best = CLEARLY * other.scatter() < best.scatter() ? other : best;
            }
        }
        return best;
    }
}
