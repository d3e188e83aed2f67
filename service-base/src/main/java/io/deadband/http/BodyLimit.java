package io.deadband.http;

import io.quarkus.runtime.configuration.MemorySize;
import io.quarkus.vertx.http.runtime.filters.Filters;
import io.vertx.core.http.HttpHeaders;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** Refuses a body that says it is too long, with a problem that names the limit. Quarkus would send no words. */
@Singleton
class BodyLimit {
    private final long maxBytes;

    BodyLimit(@ConfigProperty(name = "quarkus.http.limits.max-body-size") MemorySize maxBody) {
        this.maxBytes = maxBody.asLongValue();
    }

    void install(@Observes Filters filters) {
        filters.register(this::check, Guard.PRIORITY - 1);
    }

    private void check(RoutingContext request) {
        String length = request.request().getHeader(HttpHeaders.CONTENT_LENGTH);
        if (length != null && Long.parseLong(length) > maxBytes) {
            Refusals.send(request, Problem.of(413, "the body has " + length + " bytes, over the limit of " + maxBytes));
        } else {
            request.next();
        }
    }
}
