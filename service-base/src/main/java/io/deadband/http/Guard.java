package io.deadband.http;

import io.deadband.http.internal.AggregatorTokens;
import io.deadband.http.internal.Credentials;
import io.quarkus.vertx.http.runtime.filters.Filters;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.Optional;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jspecify.annotations.Nullable;

/** Stands before every route, so that a new one is closed unless it is opened here. By default only health and OpenADR's login are open. */
@Singleton
class Guard {
    /** After Quarkus has attached its authenticator, and before any route. */
    static final int PRIORITY = 50;

    private final FixedTokens tokens;
    private final AggregatorTokens aggregators;
    private final OidcLogin oidc;
    private final Clock clock;
    private final boolean openMetrics;
    private final boolean openPrices;

    Guard(
            FixedTokens tokens,
            AggregatorTokens aggregators,
            OidcLogin oidc,
            Clock clock,
            @ConfigProperty(name = "deadband.open-metrics", defaultValue = "false") boolean openMetrics,
            @ConfigProperty(name = "deadband.open-prices", defaultValue = "false") boolean openPrices) {
        this.tokens = tokens;
        this.aggregators = aggregators;
        this.oidc = oidc;
        this.clock = clock;
        this.openMetrics = openMetrics;
        this.openPrices = openPrices;
    }

    void install(@Observes Filters filters) {
        filters.register(this::check, PRIORITY);
    }

    private void check(RoutingContext request) {
        String path = request.normalizedPath();
        String authorization = request.request().getHeader(HttpHeaders.AUTHORIZATION);
        Optional<Caller> caller = tokens.callerOf(authorization).or(() -> aggregatorOf(authorization, path));
        if (isOpen(path)
                || (authorization == null && isOpenTariff(request.request().method(), path))) {
            Caller.ANYBODY.attachTo(request);
            request.next();
        } else if (caller.isPresent()) {
            admit(request, caller.get());
        } else if (oidc.isEnabled() && !asksForATokenPrompt(request)) {
            oidc.identify(request, known -> admit(request, known));
        } else {
            Refusals.challenge(request, "Basic realm=\"Deadband\"", "Bearer");
        }
    }

    /** Lets a browser's user give a token, at a market that otherwise sends browsers to its login. */
    private static boolean asksForATokenPrompt(RoutingContext request) {
        return "login=token".equals(request.request().query());
    }

    /** An OAuth access token is good for OpenADR alone. */
    private Optional<Caller> aggregatorOf(@Nullable String authorization, String path) {
        return Credentials.in(authorization)
                .map(Credentials::secret)
                .flatMap(token -> aggregators
                        .holderOf(token)
                        .or(() -> aggregators
                                .bearerOf(token, clock.instant())
                                .filter(id -> path.startsWith(Access.OPENADR)))
                        .map(id -> Caller.ofAggregator(id, token)));
    }

    private boolean isOpenTariff(HttpMethod method, String path) {
        return openPrices
                && Access.reads(method)
                && path.matches(Access.OPENADR + "[\\d.]+/(programs|events|notifiers)(/[\\w-]*)?");
    }

    private boolean isOpen(String path) {
        return path.matches("/q/health(/(live|ready|started))?")
                || path.matches(Access.OPENADR + "[\\d.]+/auth/(server|token)")
                || (openMetrics && path.equals("/q/metrics"))
                || (openPrices && path.matches("/v1/sites/[\\w-]+/days/([\\d-]+|today|tomorrow)/prices"));
    }

    private static void admit(RoutingContext request, Caller caller) {
        String path = request.normalizedPath();
        Optional<String> refusal = Access.refusal(
                caller, request.request().method(), path, request.request().headers());
        if (refusal.isEmpty()) {
            caller.attachTo(request);
            request.next();
        } else if (path.equals("/") && !caller.aggregators().isEmpty() && Refusals.isOfABrowser(request)) {
            Refusals.redirect(request, Access.TENANT_PAGE);
        } else {
            Refusals.send(request, Problem.of(403, refusal.get()));
        }
    }
}
