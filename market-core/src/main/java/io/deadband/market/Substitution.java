package io.deadband.market;

/** The kW of electricity that take the place of one kW of heat or of cooling (eq. 5). */
public record Substitution(double heat, double cooling) {

    public double of(Carrier carrier) {
        return switch (carrier) {
            case ELECTRICITY -> 1;
            case HEAT -> heat;
            case COOLING -> cooling;
        };
    }

    /** The kW by which one kW of response changes the load of a carrier (eq. 29). */
    public double effect(Programme programme, Carrier carrier) {
        if (carrier == programme.carrier()) {
            return -1;
        }
        return programme.kind() == Programme.Kind.SUBSTITUTE && carrier == Carrier.ELECTRICITY
                ? of(programme.carrier())
                : 0;
    }
}
