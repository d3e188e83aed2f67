package io.deadband.http;

import io.vertx.ext.web.RoutingContext;

/** What a route may know of whoever called it. */
public final class Callers {
    private Callers() {}

    /** An Authorization header with which to call another service on the caller's behalf. */
    public static String authorization(RoutingContext request) {
        return "Bearer " + Caller.of(request).token();
    }

    public static boolean isOperator(RoutingContext request) {
        return Caller.of(request).may(Role.OPERATOR);
    }
}
