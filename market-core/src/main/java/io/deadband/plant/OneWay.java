package io.deadband.plant;

import io.deadband.solver.Choice;
import io.deadband.solver.Program;
import io.deadband.solver.Solution;
import io.deadband.solver.Sum;
import io.deadband.solver.Variable;
import java.util.ArrayList;
import java.util.List;

/** Two opposite flows of which only one runs in a slot, as a store's or the grid's. Both have finite limits. */
final class OneWay {

    /** Picks the direction of one slot: 0 for the first flow, 1 for the second. */
    @FunctionalInterface
    interface Rounding {
        int direction(Choice choice, Solution relaxed);
    }

    private OneWay() {}

    static void require(Program program, List<Variable> forth, List<Variable> back, Rounding rounding) {
        List<Choice> directions = new ArrayList<>();
        for (int slot = 0; slot < forth.size(); slot++) {
            Variable first = forth.get(slot);
            Variable second = back.get(slot);
            if (first.upper() == 0 || second.upper() == 0) {
                continue;
            }
            directions.add(new Choice(List.of(List.of(first), List.of(second)), false));
            // Tightens the relaxation on the rare day when running both ways pays.
            program.requireLazily(
                    -Program.UNLIMITED, new Sum().add(1 / first.upper(), first).add(1 / second.upper(), second), 1);
        }
        if (directions.isEmpty()) {
            return;
        }
        program.choose(
                directions,
                relaxed -> directions.stream()
                        .mapToInt(choice -> rounding.direction(choice, relaxed))
                        .toArray());
    }

    /** The direction of the net flow. */
    static int larger(Choice choice, Solution relaxed) {
        return relaxed.of(choice.options().get(1).get(0))
                        > relaxed.of(choice.options().get(0).get(0))
                ? 1
                : 0;
    }
}
