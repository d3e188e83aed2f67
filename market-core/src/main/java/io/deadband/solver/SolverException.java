package io.deadband.solver;

/** The solver could not work on a problem, which says nothing about whether it has a solution. */
public final class SolverException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public SolverException(String message) {
        super(message);
    }

    SolverException(String message, Throwable cause) {
        super(message, cause);
    }
}
