package io.deadband.delivery;

/** Why a minute of a meter's day cannot be billed as it is. */
record Flaw(Cause cause, String detail) {

    static final Flaw GAP = new Flaw(Cause.GAP, "has no reading");
    static final Flaw FALL = new Flaw(Cause.FALL, "has a register that falls");

    static final Flaw REBOUND = new Flaw(Cause.REBOUND, "has a register that leaps by as much as it falls");

    /** A slot is named for the first cause that it has. */
    enum Cause {
        GAP,
        COARSE,
        FALL,
        REBOUND,
        DOUBTED,
        CODE,
        SCALE,
        STILL,
        LUMP,
        SPIKE,
        NEGATIVE;

        /** Whether there is a value, which the operator may accept. */
        boolean isHeld() {
            return compareTo(DOUBTED) >= 0;
        }
    }

    /** The flaw in words, around those for its time. */
    String during(String span) {
        return cause.isHeld() ? "is held " + span + ": " + detail : detail + " " + span;
    }
}
