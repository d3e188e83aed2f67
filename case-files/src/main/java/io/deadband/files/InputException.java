package io.deadband.files;

import java.util.List;

/** A mistake in what a user gave. Each problem names the file, the place and the cause, and a fix where there is one. */
public final class InputException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final List<String> problems;

    public InputException(List<String> problems) {
        super(String.join("\n", problems));
        this.problems = List.copyOf(problems);
    }

    public InputException(String problem) {
        this(List.of(problem));
    }

    public List<String> problems() {
        return problems;
    }
}
