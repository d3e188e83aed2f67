package io.deadband.revision;

import static java.util.Objects.requireNonNullElse;

import io.deadband.market.Programme;
import io.deadband.response.Answer;
import io.deadband.response.Belief;
import io.deadband.response.Fit;
import io.deadband.response.KnownBlock;
import io.deadband.response.ResponseRules;
import io.deadband.response.Thresholds;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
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

    /** A misfit that makes it worth asking whether the answers come in a block. */
    private static final double SURPRISE = 0.1;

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
        Supplier<List<Sample>> samples = () -> Stream.concat(
                        earlier.stream()
                                .map(past -> Sample.of(past, programme))
                                .filter(sample -> sample.capKw().max() > 0),
                        Stream.of(newest))
                .toList();
        Optional<List<KnownBlock>> known = thresholds.blocks().isEmpty()
                ? Optional.empty()
                : BlockSearch.revised(thresholds.blocks(), newest, samples);
        if (known.isPresent()) {
            return thresholds.with(new Fit(true, false, known.get()));
        }
        var start = HourlyCurves.of(thresholds, newest.slots(), newest.capKw());
        double missed = start.misfit(programme, List.of(newest));
        boolean foreseen = thresholds.slopeKw() != null && missed <= EXACT;
        Fit before = requireNonNullElse(thresholds.fit(), Fit.PLAIN);
        // The operator's own prices can draw responses of one size from a curve that it knows well.
        boolean surprised = before.allOrNothing() || missed > SURPRISE;
        boolean suspected = surprised && Blocks.mayBeOne(newest);
        boolean mayBeInBlocks = programme.kind() == Programme.Kind.CURTAIL
                && (surprised || (newest.responseKw().max() > 0 && Blocks.mayBeOne(newest)));
        if (foreseen && !suspected && !mayBeInBlocks) {
            return thresholds.with(new Fit(false, before.drifted(), List.of()));
        }
        List<Sample> all = samples.get();
        List<Sample> seen = all.subList(0, all.size() - 1);
        HourlyCurves fitted =
                foreseen ? start : bestFit(programme, start, seen, newest).curves();

        List<KnownBlock> blocks = mayBeInBlocks ? BlockSearch.find(all) : List.of();
        boolean isBlock = (suspected && Blocks.show(all))
                || Blocks.show(all, blocks)
                || (!before.blocks().isEmpty() && !blocks.isEmpty());
        return (foreseen ? thresholds : fitted.over(newest.slots(), newest.capKw()))
                .with(
                        isBlock
                                ? new Fit(true, false, blocks)
                                : new Fit(
                                        false,
                                        before.drifted() || hasDrifted(programme, start, fitted, seen, newest),
                                        List.of()));
    }

    /**
     * Thresholds also move when prices reach a new part of a curve that is not quite straight. It is drift only if the old
     * curves miss today, and the new ones the day before, by far more than the shape and the usual misfit explain.
     */
    private static boolean hasDrifted(
            Programme programme, HourlyCurves old, HourlyCurves fitted, List<Sample> seen, Sample newest) {
        SortedMap<LocalDate, List<Sample>> days = byDay(seen).headMap(newest.day());
        List<Sample> before = days.isEmpty() ? List.of() : days.getOrDefault(days.lastKey(), List.of());
        // One day can fit by chance, so the other days that the old curves stand for have a say too.
        List<Sample> trusted = days.values().stream()
                .filter(agreesWith(programme, old, before))
                .flatMap(List::stream)
                .toList();
        double usual = Math.max(old.misfit(programme, before), old.misfit(programme, trusted));
        return Math.min(old.misfit(programme, List.of(newest)), fitted.misfit(programme, before))
                > CLEARLY * SHAPE + 2 * usual;
    }

    private static NavigableMap<LocalDate, List<Sample>> byDay(List<Sample> samples) {
        return samples.stream().collect(Collectors.groupingBy(Sample::day, TreeMap::new, Collectors.toList()));
    }

    /** Accepts a day that the curves do not miss clearly more than they miss the latest. */
    private static Predicate<List<Sample>> agreesWith(Programme programme, HourlyCurves curves, List<Sample> latest) {
        double usual = Math.max(SHAPE, curves.misfit(programme, latest));
        return day -> curves.misfit(programme, day) <= CLEARLY * usual;
    }

    /**
     * Fits today together with the days that the present thresholds stand for. If they disagree, it asks whether today
     * is a return to days set aside before, the end of one wild day, or something new.
     */
    private static CurveFit.Result bestFit(Programme programme, HourlyCurves start, List<Sample> seen, Sample newest) {
        NavigableMap<LocalDate, List<Sample>> days = byDay(seen);
        List<Sample> latest = days.isEmpty() ? List.of() : days.lastEntry().getValue();
        List<Sample> today = Stream.concat(days.getOrDefault(newest.day(), List.of()).stream(), Stream.of(newest))
                .toList();
        days.remove(newest.day());
        Map<Boolean, List<List<Sample>>> agreeing =
                days.values().stream().collect(Collectors.partitioningBy(agreesWith(programme, start, latest)));
        List<List<Sample>> trusted = agreeing.getOrDefault(true, List.of());
        Function<List<List<Sample>>, CurveFit.Result> fitWith = past -> fit(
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

    /** A programme's first responses are so small that they pass for noise. They count, if a curve then explains them far better. */
    private static CurveFit.Result fit(Programme programme, HourlyCurves start, List<Sample> samples) {
        CurveFit.Result usual = CurveFit.of(programme, start, samples);
        Sample newest = samples.get(samples.size() - 1);
        ToDoubleFunction<CurveFit.Result> missedKw =
                fit -> newest.responseOf(programme, fit.curves().curves(newest))
                        .minus(newest.responseKw())
                        .map(Math::abs)
                        .sum();
        double movedKw = newest.responseKw().map(Math::abs).sum();
        if (movedKw <= ResponseRules.ROUNDING_KW || missedKw.applyAsDouble(usual) < movedKw / 2) {
            return usual;
        }
        CurveFit.Result literal = CurveFit.atTheirWord(programme, start, samples);
        return CLEARLY * missedKw.applyAsDouble(literal) < missedKw.applyAsDouble(usual)
                        && literal.scatter() < usual.scatter()
                ? literal
                : usual;
    }
}
