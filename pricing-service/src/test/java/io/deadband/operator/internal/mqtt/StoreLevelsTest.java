package io.deadband.operator.internal.mqtt;

import static io.deadband.operator.internal.mqtt.Works.minute;
import static org.assertj.core.api.Assertions.assertThat;

import io.deadband.operation.internal.PlantEvent;
import io.deadband.site.PlantState;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StoreLevelsTest {

    private final StoreLevels levels = new StoreLevels();

    private Optional<PlantEvent> report(double minutes, double kwh) {
        return levels.report(Works.TANK, new Inbox.Level(kwh, minute(minutes)), minute(0), minute(60), -60);
    }

    @Test
    void aSlotsFirstSampleIsTakenBackToItsStartAlongThePlan() {
        assertThat(report(-1, 230)).isEmpty();
        assertThat(report(30, 200))
                .contains(PlantEvent.measured(
                        minute(0), new PlantState(Map.of("tank", 230.0), Map.of(), null, Map.of())));

        assertThat(levels.isDue("tank", new Inbox.Level(190, minute(59)))).isFalse();
        assertThat(levels.isDue("tank", new Inbox.Level(190, minute(60)))).isTrue();
    }

    @ParameterizedTest
    @CsvSource({"0, 150, true", "0, 201, false", "60, 150, false"})
    void aPlanOfThatSlotIsMadeAgainOnceIfItOpensElsewhere(int slotStart, double plannedKwh, boolean again) {
        report(0, 200);

        assertThat(levels.isMissedBy(minute(slotStart), Map.of("tank", plannedKwh)))
                .isEqualTo(again);
        assertThat(levels.awaitsAPlan()).isFalse();
    }
}
