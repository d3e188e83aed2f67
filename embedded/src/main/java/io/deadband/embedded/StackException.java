package io.deadband.embedded;

/** A server could not be started or kept running. The message says which, and where its log is. */
public class StackException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public StackException(String message) {
        super(message);
    }

    public StackException(String message, Throwable cause) {
        super(message + ": " + cause.getMessage(), cause);
    }
}
