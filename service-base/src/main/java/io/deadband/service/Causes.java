package io.deadband.service;

import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Looks through the wrappers that libraries put around a failure. */
public final class Causes {
    private static final int DEEPEST = 50;

    private Causes() {}

    /** A failure and its causes, the outermost first. */
    public static Stream<Throwable> of(Throwable failure) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause).limit(DEEPEST);
    }

    public static <T extends Throwable> Optional<T> find(Throwable failure, Class<T> kind) {
        return of(failure).filter(kind::isInstance).map(kind::cast).findFirst();
    }

    /** The first line that the innermost cause has to say. */
    public static String summary(Throwable failure) {
        Throwable root = of(failure).reduce(failure, (outer, inner) -> inner);
        return Objects.toString(root.getMessage(), "").lines().findFirst().orElseGet(root::toString);
    }
}
