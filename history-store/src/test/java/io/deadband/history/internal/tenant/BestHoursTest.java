package io.deadband.history.internal.tenant;

import static org.assertj.core.api.Assertions.assertThat;

import io.deadband.market.Series;
import io.deadband.market.Slots;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BestHoursTest {
    private static Slots day(int minutes) {
        return Slots.of(LocalDate.of(2026, 10, 25), ZoneId.of("Europe/Berlin"), minutes);
    }

    @Test
    void aFlatPriceHasNoBestHours() {
        assertThat(BestHours.of(Series.tabulate(25, slot -> 0.2 + slot * 1e-6), day(60)))
                .isEmpty();
        assertThat(BestHours.of(Series.zeros(25), day(60))).isEmpty();
    }

    @Test
    void onePeakLeavesTheRestOfTheDayBest() {
        BestHours hours = BestHours.of(Series.tabulate(25, slot -> slot == 18 ? 0.5 : 0.25), day(60))
                .orElseThrow();

        assertThat(hours.cheapest())
                .containsExactly(new BestHours.Stretch(0, 18, 0.25), new BestHours.Stretch(19, 25, 0.25));
        assertThat(hours.dearest()).containsExactly(new BestHours.Stretch(18, 19, 0.5));
    }

    @Test
    void everyBestSlotIsCheaperThanEveryOther() {
        var random = new Random(1);
        for (int trial = 0; trial < 200; trial++) {
            Slots slots = day(trial % 2 == 0 ? 60 : 15);
            Series price = Series.of(random.doubles(slots.count(), -0.1, 0.5).toArray());
            BestHours hours = BestHours.of(price, slots).orElseThrow();
            List<Integer> best = slotsOf(hours.cheapest());

            assertThat(best)
                    .hasSizeGreaterThanOrEqualTo(180 / slots.minutes())
                    .doesNotContainAnyElementsOf(slotsOf(hours.dearest()));
            assertThat(best.stream().map(price::get).sorted())
                    .containsExactlyElementsOf(
                            price.stream().sorted().limit(best.size()).boxed().toList());
        }
    }

    private static List<Integer> slotsOf(List<BestHours.Stretch> stretches) {
        return stretches.stream()
                .flatMap(each ->
                        IntStream.range(each.fromSlot(), each.untilSlot()).boxed())
                .toList();
    }
}
