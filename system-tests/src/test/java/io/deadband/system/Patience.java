package io.deadband.system;

import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import org.awaitility.Awaitility;
import org.awaitility.core.ConditionFactory;
import org.awaitility.core.ThrowingRunnable;

/** Waits long enough for the slowest machine. No test is about how long something takes. */
final class Patience {
    private Patience() {}

    private static ConditionFactory await() {
        return Awaitility.await()
                .atMost(Duration.ofMinutes(4))
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(50))
                .pollInSameThread();
    }

    static <T> T until(Callable<T> value, Predicate<T> wanted) {
        return await().until(value, wanted);
    }

    static void untilAsserted(ThrowingRunnable assertion) {
        await().ignoreExceptions().untilAsserted(assertion);
    }
}
