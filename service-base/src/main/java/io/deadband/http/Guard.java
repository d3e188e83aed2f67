package io.deadband.http;

import io.quarkus.vertx.http.runtime.filters.Filters;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.Optional;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** Stands before every route, so that a new one is closed unless it is opened here. By default only health is open. */
@Singleton
class Guard {
    /** After Quarkus has attached its authenticator, and before any route. */
    static final int PRIORITY = 50;

    private final FixedTokens tokens;
    private final OidcLogin oidc;
    private final boolean openMetrics;
    private final boolean openPrices;

    Guard(
            FixedTokens tokens,
            OidcLogin oidc,
            @ConfigProperty(name = "deadband.open-metrics", defaultValue = "false") boolean openMetrics,
            @ConfigProperty(name = "deadband.open-prices", defaultValue = "false") boolean openPrices) {
        this.tokens = tokens;
        this.oidc = oidc;
        this.openMetrics = openMetrics;
        this.openPrices = openPrices;
    }

    void install(@Observes Filters filters) {
        filters.register(this::check, PRIORITY);
    }

    private void check(RoutingContext request) {
        Optional<Caller> caller = tokens.callerOf(request.request().getHeader(HttpHeaders.AUTHORIZATION));
        if (isOpen(request.normalizedPath())) {
            request.next();
        } else if (caller.isPresent()) {
            admit(request, caller.get());
        } else if (oidc.isEnabled()) {
            oidc.identify(request, known -> admit(request, known));
        } else {
            Refusals.challenge(request, "Basic realm=\"Deadband\"", "Bearer");
        }
    }

    private boolean isOpen(String path) {
        return path.matches("/q/health(/(live|ready|started))?")
                || (openMetrics && path.equals("/q/metrics"))
                || (openPrices && path.matches("/v1/sites/[\\w-]+/days/([\\d-]+|today|tomorrow)/prices"));
    }

    private static void admit(RoutingContext request, Caller caller) {
        HttpMethod method = request.request().method();
        Role needed = method.equals(HttpMethod.GET) || method.equals(HttpMethod.HEAD) ? Role.ANALYST : Role.OPERATOR;
        if (!caller.may(needed)) {
            Refusals.send(request, Problem.of(403, "this needs the " + needed + " role"));
        } else if (needed == Role.OPERATOR
                && !Forgery.isRuledOut(request.request().headers())) {
            Refusals.send(
                    request,
                    Problem.of(
                            403,
                            "a stored password or login changes nothing from outside the operator's page; send the token as \"Authorization: Bearer <token>\""));
        } else {
            caller.attachTo(request);
            request.next();
        }
    }
}
