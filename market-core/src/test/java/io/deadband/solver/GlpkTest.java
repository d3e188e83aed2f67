package io.deadband.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.gnu.glpk.GLPK;
import org.junit.jupiter.api.Test;

class GlpkTest {
    private static final Effort ANY = new Effort(0, 10, Duration.ofMinutes(1));

    @Test
    void aNanNeverReachesTheSolver() {
        Variable x = new Program().variable(0, 1, 1);

        assertThatThrownBy(() -> new Sum().add(Double.NaN, x)).isInstanceOf(SolverException.class);
    }

    @Test
    void contradictoryBoundsFailThatProgramAlone() {
        var broken = new Program();
        broken.require(2, Sum.of(broken.variable(0, 5, 1)), 1);
        var sound = new Program();
        sound.objective().add(3, sound.variable(0, 5, 1));

        assertThatThrownBy(() -> Search.maximise(broken, Basis.NONE, ANY)).isInstanceOf(SolverException.class);
        assertThat(Search.maximise(sound, Basis.NONE, ANY).orElseThrow().value())
                .isEqualTo(15);
    }

    @Test
    void aBasisKeepsTheLazyRowsThatBindAndIsDroppedWhereItDoesNotFit() {
        Optimum first = Search.maximise(capped(3), Basis.NONE, ANY).orElseThrow();

        assertThat(first.basis().ofLazyRows()).matches("1[^1]");
        assertThat(first.basis().fits(capped(4))).isTrue();
        assertThat(Basis.NONE.and(first.basis()).part(1)).isEqualTo(first.basis());
        for (Basis start : List.of(first.basis(), first.basis().and(first.basis()), new Basis("11+2"))) {
            assertThat(Search.maximise(capped(4), start, ANY).orElseThrow().value())
                    .isEqualTo(14);
        }
    }

    private static Program capped(double most) {
        var program = new Program();
        List<Variable> both = program.variables(2, 0, 10, 1);
        both.forEach(each -> program.objective().add(1, each));
        program.require(0, Sum.of(both.get(0)).add(1, both.get(1)), 100);
        program.requireLazily(0, Sum.of(both.get(0)), 50);
        program.requireLazily(0, Sum.of(both.get(1)), most);
        return program;
    }

    @Test
    void nativeMemoryIsFreedWhenWorkIsCancelled() {
        var program = new Program();
        program.variables(1000, 0, 1, 1);
        var blocks = GLPK.new_intArray(1);

        assertThatThrownBy(() -> Glpk.with(program, glpk -> {
                    GLPK.glp_mem_usage(blocks, null, null, null);
                    assertThat(GLPK.intArray_getitem(blocks, 0)).isPositive();
                    throw new CancellationException();
                }))
                .isInstanceOf(CancellationException.class);

        GLPK.glp_mem_usage(blocks, null, null, null);
        assertThat(GLPK.intArray_getitem(blocks, 0)).isZero();
    }
}
