package io.deadband.http;

import io.vertx.core.http.HttpServerRequest;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Where a caller reached the service that passes its request on, so that the answer can link there. */
public final class ReachedAt {
    public static final String HEADER = "Deadband-Reached-At";

    private static final Pattern ORIGIN = Pattern.compile("(https?://[\\w.:\\[\\]-]+)(/.*)?");

    private ReachedAt() {}

    /** The scheme, host and port that this request was sent to. */
    public static Optional<String> origin(HttpServerRequest request) {
        return originOf(request.absoluteURI());
    }

    /** What the service that passed this request on has said. */
    public static Optional<String> passedOn(HttpServerRequest request) {
        return originOf(request.getHeader(HEADER));
    }

    static Optional<String> originOf(@Nullable String url) {
        return Optional.ofNullable(url)
                .map(ORIGIN::matcher)
                .filter(Matcher::matches)
                .map(found -> found.group(1));
    }
}
