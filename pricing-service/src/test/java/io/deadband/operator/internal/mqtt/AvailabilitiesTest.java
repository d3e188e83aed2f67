package io.deadband.operator.internal.mqtt;

import static io.deadband.operator.internal.mqtt.Works.minute;
import static org.assertj.core.api.Assertions.assertThat;

import io.deadband.operation.Outage;
import io.deadband.operation.internal.PlantEvent;
import io.deadband.operation.internal.PlantTimeline;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class AvailabilitiesTest {

    private static final double WHOLE = Double.POSITIVE_INFINITY;

    private final Availabilities availabilities = new Availabilities();
    private PlantTimeline timeline = PlantTimeline.EMPTY;

    private List<String> hear(double... signalsKw) {
        List<String> reports = new ArrayList<>();
        for (double kw : signalsKw) {
            availabilities
                    .report(Works.BOILER, kw, timeline, minute(0), minute(20))
                    .ifPresent(event -> {
                        tell(event);
                        reports.add(event.kind() + " " + (int) event.maxKw());
                    });
        }
        return reports;
    }

    private void tell(PlantEvent event) {
        timeline = timeline.with(List.of(event));
    }

    @Test
    void onlyAChangeIsReported() {
        assertThat(hear(WHOLE, WHOLE, 0, 0, 0, 500, 505, 495, 995, WHOLE))
                .containsExactly("trip 0", "trip 500", "back 0");
        assertThat(timeline.downtimesAfter(minute(20))).isEmpty();
        assertThat(availabilities.mayBeNews(Works.BOILER, WHOLE)).isFalse();
    }

    @Test
    void aRepeatUndoesNoTripOfAPersonsButDoesUndoAReturn() {
        hear(WHOLE);
        tell(PlantEvent.out("boiler", minute(0), new Outage(0, null), false));
        assertThat(hear(WHOLE, 0)).isEmpty();

        tell(PlantEvent.back("boiler", minute(0), false));
        assertThat(hear(0)).containsExactly("trip 0");
    }

    @Test
    void theFirstSignalEndsAnOpenTripThoughThatBeganWithinTheSlot() {
        tell(PlantEvent.out("boiler", minute(15), new Outage(0, null), false));

        assertThat(hear(WHOLE)).containsExactly("back 0");
        assertThat(timeline.downtimesAfter(minute(20))).isEmpty();
    }

    @Test
    void plannedWorkStandsAndAUnitThatIsOutStaysOutPastItsEnd() {
        tell(PlantEvent.out("boiler", minute(-60), new Outage(0, minute(60)), true));

        assertThat(hear(WHOLE)).isEmpty();
        assertThat(hear(0)).containsExactly("trip 0");
        assertThat(timeline.downtimesAfter(minute(90))).hasSize(1);
    }
}
