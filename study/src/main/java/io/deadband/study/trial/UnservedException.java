package io.deadband.study.trial;

/** A trial has no result, because the plant cannot serve its load or it does not apply to the day. */
public final class UnservedException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public UnservedException(String reason) {
        super(reason);
    }
}
