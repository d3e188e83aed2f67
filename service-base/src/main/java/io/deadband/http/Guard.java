package io.deadband.http;

import io.deadband.events.Json;
import io.quarkus.runtime.configuration.MemorySize;
import io.quarkus.security.AuthenticationRedirectException;
import io.quarkus.security.identity.IdentityProviderManager;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.vertx.http.runtime.filters.Filters;
import io.quarkus.vertx.http.runtime.security.HttpAuthenticator;
import io.quarkus.vertx.http.runtime.security.QuarkusHttpUser;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** Stands before every route, so that a new one is closed unless it is opened here. Only health is open. */
@Singleton
class Guard {
    /** After Quarkus has attached its authenticator, and before any route. */
    private static final int PRIORITY = 50;

    private static final String CHALLENGE = "WWW-Authenticate";

    private final FixedTokens tokens;
    private final IdentityProviderManager identities;
    private final boolean oidc;
    private final boolean openMetrics;
    private final long maxBodyBytes;

    Guard(
            FixedTokens tokens,
            IdentityProviderManager identities,
            @ConfigProperty(name = "quarkus.oidc.tenant-enabled") boolean oidc,
            @ConfigProperty(name = "deadband.open-metrics", defaultValue = "false") boolean openMetrics,
            @ConfigProperty(name = "quarkus.http.limits.max-body-size") MemorySize maxBody) {
        this.tokens = tokens;
        this.identities = identities;
        this.oidc = oidc;
        this.openMetrics = openMetrics;
        this.maxBodyBytes = maxBody.asLongValue();
    }

    void install(@Observes Filters filters) {
        filters.register(this::check, PRIORITY);
    }

    private void check(RoutingContext request) {
        String path = request.normalizedPath();
        if (path.matches("/q/health(/(live|ready|started))?") || (openMetrics && path.equals("/q/metrics"))) {
            request.next();
            return;
        }
        Optional<Role> role = tokens.roleOf(request.request().getHeader(HttpHeaders.AUTHORIZATION));
        if (role.isPresent()) {
            admit(request, role);
        } else if (oidc) {
            // The body must not flow past while the provider is asked.
            request.request().pause();
            // Quarkus would answer a bad token itself, and with no body.
            request.remove(QuarkusHttpUser.AUTH_FAILURE_HANDLER);
            QuarkusHttpUser.getSecurityIdentity(request, identities)
                    .subscribe()
                    .with(identity -> admit(request, identity), failure -> turnAway(request, failure));
        } else {
            challenge(request);
        }
    }

    private void admit(RoutingContext request, SecurityIdentity identity) {
        if (!identity.isAnonymous()) {
            admit(
                    request,
                    Arrays.stream(Role.values())
                            .filter(role -> identity.hasRole(role.toString()))
                            .max(Role::compareTo));
        } else {
            askToLogIn(request);
        }
    }

    private void askToLogIn(RoutingContext request) {
        if (Objects.toString(request.request().getHeader(HttpHeaders.ACCEPT), "")
                .contains("text/html")) {
            // A browser is sent to the provider's login, where the service has one.
            request.<HttpAuthenticator>get(HttpAuthenticator.class.getName())
                    .sendChallenge(request)
                    .subscribe()
                    .with(sent -> request.end(), failure -> challenge(request));
        } else {
            challenge(request);
        }
    }

    private void admit(RoutingContext request, Optional<Role> role) {
        HttpMethod method = request.request().method();
        Role needed = method.equals(HttpMethod.GET) || method.equals(HttpMethod.HEAD) ? Role.ANALYST : Role.OPERATOR;
        String length = request.request().getHeader(HttpHeaders.CONTENT_LENGTH);
        if (role.filter(held -> held.includes(needed)).isEmpty()) {
            refuse(request, Problem.of(403, "this needs the " + needed + " role"));
        } else if (length != null && Long.parseLong(length) > maxBodyBytes) {
            refuse(request, Problem.of(413, "the body has " + length + " bytes, over the limit of " + maxBodyBytes));
        } else {
            request.next();
        }
    }

    private void turnAway(RoutingContext request, Throwable failure) {
        if (request.response().ended()) {
            return;
        }
        if (failure instanceof AuthenticationRedirectException redirect) {
            request.response()
                    .setStatusCode(redirect.getCode())
                    .putHeader(HttpHeaders.LOCATION, redirect.getRedirectUri())
                    .end();
        } else {
            askToLogIn(request);
        }
    }

    private void challenge(RoutingContext request) {
        if (!oidc) {
            request.response().headers().add(CHALLENGE, "Basic realm=\"Deadband\"");
        }
        request.response().headers().add(CHALLENGE, "Bearer");
        refuse(request, Problem.of(401, "send a valid token as \"Authorization: Bearer <token>\""));
    }

    private static void refuse(RoutingContext request, Problem problem) {
        request.request().resume();
        request.response()
                .setStatusCode(problem.status())
                .putHeader(HttpHeaders.CONTENT_TYPE, Problem.MEDIA_TYPE)
                .end(Buffer.buffer(Json.write(problem)));
    }
}
