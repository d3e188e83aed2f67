package io.deadband.revision;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.deadband.market.Restrictions;
import io.deadband.market.Series;
import io.deadband.response.Curve;
import io.deadband.response.KnownBlock;
import io.deadband.site.Examples;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class BlockSearchTest {

    private record Kiln(int from, int hours, double size, double price) {
        Series kw(Series capKw, boolean inKw) {
            return Series.tabulate(
                    24, hour -> hour >= from && hour < from + hours ? size * (inKw ? 100 : capKw.get(hour)) : 0);
        }
    }

    private static Sample answer(List<Kiln> kilns, boolean inKw, double gain, Random random) {
        Series capKw = Series.tabulate(24, hour -> random.nextDouble(100, 140));
        return new Sample(
                Examples.DAY,
                Series.constant(24, gain),
                capKw,
                kilns.stream()
                        .filter(kiln -> gain >= kiln.price)
                        .map(kiln -> kiln.kw(capKw, inKw))
                        .reduce(Series.zeros(24), Series::plus),
                Restrictions.NONE);
    }

    @Test
    void theBlocksFoundGiveEveryAnswerAndEachPriceLiesBetweenItsBounds() {
        for (int seed = 0; seed < 200; seed++) {
            var random = new Random(seed);
            boolean inKw = random.nextBoolean();
            List<Kiln> kilns = Stream.generate(() -> new Kiln(
                            random.nextInt(20),
                            random.nextInt(2, 5),
                            random.nextInt(2, 7) / 20.0,
                            random.nextDouble(1, 2)))
                    .limit(random.nextInt(1, 4))
                    .toList();
            List<Sample> samples = DoubleStream.concat(random.doubles(8, 0.8, 2.2), DoubleStream.of(2.5))
                    .mapToObj(gain -> answer(kilns, inKw, gain, random))
                    .toList();

            List<KnownBlock> blocks = BlockSearch.find(samples);

            assertThat(blocks)
                    .as("seed %d", seed)
                    .isNotEmpty()
                    .allMatch(block -> kilns.stream()
                            .anyMatch(kiln -> block.refusedAt() < kiln.price && kiln.price <= block.takenAt()));
            for (Sample sample : samples) {
                Series expectedKw = blocks.stream()
                        .filter(block -> block.goesAt(sample.gain().get(0)))
                        .map(sample::kw)
                        .reduce(Series.zeros(24), Series::plus);
                assertThat(expectedKw.toArray())
                        .as("seed %d", seed)
                        .containsExactly(sample.responseKw().toArray(), within(1e-6));
            }
        }
    }

    @Test
    void aBlockThatRefusesWhatItOnceTookIsSoughtHigherUp() {
        var random = new Random(1);
        List<KnownBlock> before =
                BlockSearch.find(List.of(answer(List.of(new Kiln(4, 4, 1, 1.5)), false, 1.6, random)));

        KnownBlock after = BlockSearch.after(before, answer(List.of(), false, 1.6, random))
                .orElseThrow()
                .get(0);

        assertThat(after.refusedAt()).isCloseTo(1.6, within(1e-9));
        assertThat(after.takenAt()).isCloseTo(2, within(1e-9));
    }

    @Test
    void theAnswersOfACurveAreNoBlocks() {
        Series gain = Series.tabulate(24, hour -> 0.5 + 0.02 * hour);

        assertThat(BlockSearch.find(List.of(new Sample(
                        Examples.DAY,
                        gain,
                        Series.constant(24, 100),
                        gain.map(new Curve(0.6, 1.2, 100)::at),
                        Restrictions.NONE))))
                .isEmpty();
    }
}
