package io.deadband.http;

import io.quarkus.oidc.AccessTokenCredential;
import io.quarkus.security.AuthenticationRedirectException;
import io.quarkus.security.identity.IdentityProviderManager;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.vertx.http.runtime.security.HttpAuthenticator;
import io.quarkus.vertx.http.runtime.security.QuarkusHttpUser;
import io.vertx.core.http.HttpHeaders;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** Finds a caller's role with the OIDC provider, and sends a browser that has none to the provider's login. */
@Singleton
class OidcLogin {
    /** With an id after it, the role of those who act for that aggregator. */
    private static final String AGGREGATOR_ROLE = "aggregator:";

    private final IdentityProviderManager identities;
    private final boolean enabled;
    private final Audience audience;

    OidcLogin(
            IdentityProviderManager identities,
            @ConfigProperty(name = "quarkus.oidc.tenant-enabled") boolean enabled,
            @ConfigProperty(name = "quarkus.oidc.token.audience") Optional<List<String>> audience) {
        this.identities = identities;
        this.enabled = enabled;
        this.audience = enabled ? Audience.required(audience.orElse(List.of())) : new Audience(List.of());
    }

    boolean isEnabled() {
        return enabled;
    }

    /** Hands on a known caller, with the highest role that it has. Any other caller is answered here. */
    void identify(RoutingContext request, Consumer<Caller> known) {
        // The body must not flow past while the provider is asked.
        request.request().pause();
        // Quarkus would answer a bad token itself, and with no body.
        request.remove(QuarkusHttpUser.AUTH_FAILURE_HANDLER);
        QuarkusHttpUser.getSecurityIdentity(request, identities)
                .subscribe()
                .with(
                        identity -> {
                            if (identity.isAnonymous() || !audience.admits(identity.getAttribute("introspection"))) {
                                askToLogIn(request);
                            } else {
                                known.accept(callerOf(identity));
                            }
                        },
                        failure -> turnAway(request, failure));
    }

    private static Caller callerOf(SecurityIdentity identity) {
        AccessTokenCredential token = identity.getCredential(AccessTokenCredential.class);
        return new Caller(
                Arrays.stream(Role.values())
                        .filter(role -> identity.hasRole(role.toString()))
                        .max(Role::compareTo)
                        .orElse(null),
                token == null ? "" : token.getToken(),
                identity.getPrincipal().getName(),
                identity.getRoles().stream()
                        .filter(role -> role.startsWith(AGGREGATOR_ROLE))
                        .map(role -> role.substring(AGGREGATOR_ROLE.length()))
                        .collect(Collectors.toUnmodifiableSet()));
    }

    private static void turnAway(RoutingContext request, Throwable failure) {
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

    private static void askToLogIn(RoutingContext request) {
        if (Refusals.isOfABrowser(request)) {
            request.<HttpAuthenticator>get(HttpAuthenticator.class.getName())
                    .sendChallenge(request)
                    .subscribe()
                    .with(sent -> request.end(), failure -> Refusals.challenge(request, "Bearer"));
        } else {
            Refusals.challenge(request, "Bearer");
        }
    }
}
