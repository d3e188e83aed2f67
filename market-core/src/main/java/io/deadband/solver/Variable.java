package io.deadband.solver;

/**
 * An unknown of a linear program.
 *
 * @param scale its usual size, by which the solver evens out watts and gigawatts
 */
public record Variable(int index, double lower, double upper, double scale) {}
