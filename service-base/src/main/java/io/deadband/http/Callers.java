package io.deadband.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.vertx.ext.web.RoutingContext;
import java.net.URLDecoder;
import java.util.Optional;
import java.util.Set;

/** What a route may know of whoever called it. */
public final class Callers {
    /** The header that asks for an action to be logged, with the percent-encoded name of whoever takes it. */
    public static final String ACTOR = "Deadband-Actor";

    private static final int LONGEST_NAME = 80;

    private Callers() {}

    /** Who is acting, if the request asks for that to be logged. A provider's login decides; with a shared token, the name is the caller's own word. */
    public static Optional<String> actor(RoutingContext request) {
        Caller caller = Caller.of(request);
        return Optional.ofNullable(request.request().getHeader(ACTOR))
                .map(given -> caller.name() != null
                        ? caller.name()
                        : (decoded(given) + " (" + caller.role() + " token)").strip());
    }

    private static String decoded(String name) {
        String text;
        try {
            text = URLDecoder.decode(name, UTF_8);
        } catch (IllegalArgumentException e) {
            text = name;
        }
        return text.codePoints()
                .filter(point -> !Character.isISOControl(point))
                .limit(LONGEST_NAME)
                .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
                .toString()
                .strip();
    }

    /** An Authorization header with which to call another service on the caller's behalf. */
    public static String authorization(RoutingContext request) {
        return "Bearer " + Caller.of(request).token();
    }

    /** The aggregators whose own data the caller's token or login opens. An analyst may read the others' too. */
    public static Set<String> aggregators(RoutingContext request) {
        return Caller.of(request).aggregators();
    }

    /**
     * Refuses a caller that is not this aggregator. So it does one that has a role besides, since such a token is shown to
     * pricing-service, which must never be able to answer its own offers.
     */
    public static void requireAggregator(RoutingContext request, String id) {
        Caller caller = Caller.of(request);
        if (caller.role() != null || !caller.aggregators().contains(id)) {
            throw Problem.of(
                            403,
                            "this needs the aggregator's own token, or a login that is neither an analyst's nor an operator's")
                    .toException();
        }
    }

    public static boolean isAnalyst(RoutingContext request) {
        return Caller.of(request).may(Role.ANALYST);
    }

    public static boolean isOperator(RoutingContext request) {
        return Caller.of(request).may(Role.OPERATOR);
    }
}
