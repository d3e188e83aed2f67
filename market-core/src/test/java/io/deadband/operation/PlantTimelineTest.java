package io.deadband.operation;

import static org.assertj.core.api.Assertions.assertThat;

import io.deadband.market.Slots;
import io.deadband.operation.internal.PlantEvent;
import io.deadband.operation.internal.PlantTimeline;
import io.deadband.site.Examples;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PlantTimelineTest {
    private static final Slots DAY = Examples.DAY;

    private static PlantEvent out(int from, Integer until, double kw, boolean announced) {
        return PlantEvent.out(
                "chp", DAY.start(from), new Outage(kw, until == null ? null : DAY.start(until)), announced);
    }

    /** A character for each of the first hours: x where the unit is out, h where it is held back. */
    private static String hours(PlantEvent... events) {
        var timeline = new PlantTimeline(List.of(events));
        return IntStream.range(0, 10)
                .mapToDouble(slot -> timeline.mostKw("chp", DAY, slot))
                .mapToObj(kw -> kw == 0 ? "x" : Double.isFinite(kw) ? "h" : ".")
                .collect(Collectors.joining());
    }

    @Test
    void aTripReplacesWhatWasKnownFromThenOn() {
        assertThat(hours(out(1, 6, 0, false), out(4, 7, 50, false))).isEqualTo(".xxxhhh...");
        assertThat(hours(out(1, null, 0, false), out(4, 7, 0, false))).isEqualTo(".xxxxxx...");
    }

    @Test
    void aLongerTripGoesOnAfterAShortOneWithAnotherLimit() {
        assertThat(hours(out(1, 9, 0, false), out(4, 7, 50, false))).isEqualTo(".xxxhhhxx.");
        assertThat(hours(out(1, null, 50, false), out(4, 7, 0, false))).isEqualTo(".hhhxxxhhh");
    }

    @Test
    void anAnnouncedOutageNeitherEndsATripNorIsEndedByAReturn() {
        assertThat(hours(out(1, null, 0, false), out(5, 7, 0, true))).isEqualTo(".xxxxxxxxx");
        assertThat(hours(out(1, null, 0, false), out(5, 7, 0, true), PlantEvent.back("chp", DAY.start(3), false)))
                .isEqualTo(".xx..xx...");
    }

    @Test
    void aReturnThatIsAnnouncedWithdrawsAnOutageWithItsStartOrElseEndsATrip() {
        PlantEvent back = PlantEvent.back("chp", DAY.start(5), true);

        assertThat(hours(out(1, null, 50, false), out(5, 7, 0, true), back)).isEqualTo(".hhhhhhhhh");
        assertThat(hours(out(1, null, 50, false), back)).isEqualTo(".hhhh.....");
    }

    @Test
    void aSlotThatIsTouchedCountsAsAWhole() {
        assertThat(hours(PlantEvent.out(
                        "chp",
                        DAY.start(2).plusSeconds(1800),
                        new Outage(0, DAY.start(4).plusSeconds(60)),
                        true)))
                .isEqualTo("..xxx.....");
    }
}
