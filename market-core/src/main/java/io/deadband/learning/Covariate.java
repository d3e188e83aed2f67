package io.deadband.learning;

/** Something besides the price that moves the load, and is known for the day that is predicted. */
enum Covariate {
    /** Tens of degrees below the temperature at which heating begins. */
    COLD,
    /** Tens of degrees above that at which cooling begins. */
    HEAT,
    /** The logarithm of the control group's load. */
    CONTROL;

    private static final double HEATING_BELOW_C = 15;
    private static final double COOLING_ABOVE_C = 19;

    PartialSeries on(PricedDay day) {
        return switch (this) {
            case COLD -> day.temperatureC().map(degrees -> Math.max(0, HEATING_BELOW_C - degrees) / 10);
            case HEAT -> day.temperatureC().map(degrees -> Math.max(0, degrees - COOLING_ABOVE_C) / 10);
            case CONTROL -> day.controlKw().map(Math::log);
        };
    }
}
