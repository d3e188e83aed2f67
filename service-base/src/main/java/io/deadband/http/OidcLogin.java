package io.deadband.http;

import io.quarkus.security.AuthenticationRedirectException;
import io.quarkus.security.identity.IdentityProviderManager;
import io.quarkus.vertx.http.runtime.security.HttpAuthenticator;
import io.quarkus.vertx.http.runtime.security.QuarkusHttpUser;
import io.vertx.core.http.HttpHeaders;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** Finds a caller's role with the OIDC provider, and sends a browser that has none to the provider's login. */
@Singleton
class OidcLogin {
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

    /** Hands on the highest role of a known caller, who may have none. Any other caller is answered here. */
    void identify(RoutingContext request, Consumer<Optional<Role>> known) {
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
                                known.accept(Arrays.stream(Role.values())
                                        .filter(role -> identity.hasRole(role.toString()))
                                        .max(Role::compareTo));
                            }
                        },
                        failure -> turnAway(request, failure));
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
        if (Objects.toString(request.request().getHeader(HttpHeaders.ACCEPT), "")
                .contains("text/html")) {
            request.<HttpAuthenticator>get(HttpAuthenticator.class.getName())
                    .sendChallenge(request)
                    .subscribe()
                    .with(sent -> request.end(), failure -> Refusals.challenge(request, "Bearer"));
        } else {
            Refusals.challenge(request, "Bearer");
        }
    }
}
