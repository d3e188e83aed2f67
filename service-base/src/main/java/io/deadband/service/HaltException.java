package io.deadband.service;

/** Work that must not go on, and that beginning again would not mend. Its loop stops until the service is restarted. */
public final class HaltException extends RuntimeException {
    private static final long serialVersionUID = 1;

    HaltException(String why) {
        super(why);
    }
}
