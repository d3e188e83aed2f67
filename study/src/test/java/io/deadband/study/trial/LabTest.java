package io.deadband.study.trial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class LabTest {
    private final Lab lab = new Lab();
    private final List<String> progress = new ArrayList<>();

    @Test
    void anUnservedTrialIsLeftOutWithThoseThatNeedIt() throws InterruptedException {
        Lab.Trial<Integer> unserved = lab.plan("a", () -> {
            throw new UnservedException("too much load");
        });
        Lab.Trial<Integer> dependent = lab.plan("b", () -> unserved.require() + 1);
        Lab.Trial<Integer> sound = lab.plan("c", () -> 3);

        assertThat(lab.run(1, progress::add))
                .containsExactly(new Lab.LeftOut("a", "too much load"), new Lab.LeftOut("b", "it needs a"));
        assertThat(Lab.results(List.of(unserved, dependent, sound))).containsExactly(3);
        assertThat(progress).hasSize(3).anyMatch(line -> line.endsWith("/3] a is left out: too much load"));
    }

    @Test
    void aFaultOfTheProgramIsNotPassedOffAsLeftOut() {
        lab.plan("a", () -> {
            throw new IllegalStateException("a bug");
        });

        assertThatThrownBy(() -> lab.run(2, progress::add)).hasRootCauseMessage("a bug");
    }
}
