package io.deadband.http;

import io.vertx.core.MultiMap;
import io.vertx.core.http.HttpMethod;
import java.util.Collections;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Which routes a known caller may use. An aggregator may use only those that are named here. */
final class Access {
    static final String OPENADR = "/openadr3/";
    static final String TENANT_PAGE = "/tenant/";

    private static final Pattern OF_ONE_AGGREGATOR = Pattern.compile("/v1/aggregators/([\\w-]+)(/.*)?");

    /** The tenant's page and its files, which hold no data, and the list of the caller's own accounts. */
    private static final Pattern OF_ANY_AGGREGATOR =
            Pattern.compile("/tenant(/.*)?|/(dashboard|webjars)/.+\\.(js|css|svg)|/v1/aggregators");

    private Access() {}

    /** Why a request is refused, if it is. */
    static Optional<String> refusal(Caller caller, HttpMethod method, String path, MultiMap headers) {
        boolean reads = reads(method);
        Role needed = reads ? Role.ANALYST : Role.OPERATOR;
        if (path.startsWith(OPENADR)
                && (caller.may(Role.ANALYST) || !caller.aggregators().isEmpty())) {
            // Those routes change nothing, and each shows only what its caller may see.
            return Optional.empty();
        }
        if (!caller.may(needed) && !isOwn(caller, reads, path)) {
            return Optional.of(
                    caller.role() == null && !caller.aggregators().isEmpty()
                            ? "an aggregator's token or login opens only its own data, under /v1/aggregators/"
                                    + Collections.min(caller.aggregators()) + " and at " + TENANT_PAGE
                            : "this needs the " + needed + " role");
        }
        return reads || Forgery.isRuledOut(headers)
                ? Optional.empty()
                : Optional.of(
                        "a stored password or login changes nothing from outside the operator's page; send the token as \"Authorization: Bearer <token>\"");
    }

    static boolean reads(HttpMethod method) {
        return method.equals(HttpMethod.GET) || method.equals(HttpMethod.HEAD);
    }

    private static boolean isOwn(Caller caller, boolean reads, String path) {
        Matcher route = OF_ONE_AGGREGATOR.matcher(path);
        return route.matches()
                ? caller.aggregators().contains(route.group(1))
                : reads
                        && !caller.aggregators().isEmpty()
                        && OF_ANY_AGGREGATOR.matcher(path).matches();
    }
}
