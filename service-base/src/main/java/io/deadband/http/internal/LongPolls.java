package io.deadband.http.internal;

import io.deadband.http.Parameters;
import io.deadband.http.Problem;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.Response;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** The limits on an aggregator's calls that history-store and the gateway both know. */
public final class LongPolls {
    /** A longer wait is cut to this, which is below the minute after which proxies give up. */
    public static final Duration LONGEST = Duration.ofSeconds(55);

    private LongPolls() {}

    /** Reads the parameter {@code wait}. */
    public static Duration waitOf(@Nullable String seconds) {
        if (seconds != null && !seconds.matches("[0-9]{1,9}(\\.[0-9]{1,20})?")) {
            throw Parameters.bad("wait", seconds, "a number of seconds, from 0");
        }
        return seconds == null
                ? Duration.ZERO
                : Duration.ofMillis(Math.min(LONGEST.toMillis(), (long) (1000 * Double.parseDouble(seconds))));
    }

    public static WebApplicationException tooMany(String why) {
        return new WebApplicationException(Response.fromResponse(
                        Problem.of(429, why + "; wait a second, and try again").toResponse())
                .header("Retry-After", 1)
                .build());
    }
}
