package io.deadband.solver;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A program with its choices written out for a general solver: a binary for each option, and no big-M. A variable that
 * two options share becomes two.
 */
public final class BinaryForm {

    private final Program program = new Program();
    private final List<Sum> originals = new ArrayList<>();
    private final List<Variable> binaries = new ArrayList<>();

    public BinaryForm(Program original) {

        original.variables().forEach(variable -> originals.add(new Sum()));
        original.choices().forEach(this::writeOut);
        Set<Variable> shut = Set.copyOf(original.lastResorts());
        for (Variable variable : original.variables()) {
            if (originals.get(variable.index()).size() == 0 && !shut.contains(variable)) {
                copy(variable);
            }
        }
        Stream.concat(original.rows().stream(), original.lazyRows().stream())
                .forEach(row -> program.require(row.lower(), translate(row.sum()), row.upper()));
        program.objective().add(1, translate(original.objective()));
    }

    public Program program() {
        return program;
    }

    public List<Variable> binaries() {
        return List.copyOf(binaries);
    }

    /** A solution of this form in terms of the original program. */
    public Solution original(Solution solution) {
        return new Solution(originals.stream().mapToDouble(solution::of).toArray());
    }

    /** The best that GLPK's plain branch and bound finds, in terms of the original program. */
    public Optional<Solution> solveByGlpk(Effort effort) {
        return Glpk.with(
                program,
                glpk -> glpk.branchAndBound(binaries, effort).map(solution -> {
                    glpk.verify(solution);
                    return original(solution);
                }));
    }

    private void writeOut(Choice choice) {
        var chosen = new Sum();
        for (List<Variable> option : choice.options()) {
            Variable binary = program.variable(0, 1, 1);
            binaries.add(binary);
            chosen.add(1, binary);
            var used = new Sum().add(-1, binary);
            option.forEach(variable -> used.add(1 / variable.upper(), copy(variable)));
            program.require(choice.addsUpToOne() ? 0 : -Program.UNLIMITED, used, 0);
        }
        program.requireEqual(chosen, 1);
    }

    private Variable copy(Variable variable) {
        Variable copy = program.variable(variable.lower(), variable.upper(), variable.scale());
        originals.get(variable.index()).add(1, copy);
        return copy;
    }

    private Sum translate(Sum sum) {
        var translated = new Sum().add(sum.constant());
        for (int term = 0; term < sum.size(); term++) {
            translated.add(sum.coefficient(term), originals.get(sum.index(term)));
        }
        return translated;
    }
}
