package io.deadband.history.internal.openadr;

import io.deadband.http.Problem;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.core.Response;
import java.util.Optional;
import org.jboss.resteasy.reactive.server.ServerRequestFilter;

/** Refuses every write but a login, before any route is looked for or any body is read. */
class Writes {
    @ServerRequestFilter(preMatching = true, nonBlocking = true)
    Optional<Response> refuse(ContainerRequestContext request) {
        String path = request.getUriInfo().getPath();
        String method = request.getMethod();
        if (!path.startsWith(Oadr.BASE + "/")
                || path.equals(Oadr.BASE + "/auth/token")
                || method.equals("GET")
                || method.equals("HEAD")) {
            return Optional.empty();
        }
        Problem refusal = method.equals("POST") && path.matches(Oadr.BASE + "/subscriptions/?")
                ? Problem.of(501, "this server pushes nothing; poll /events instead")
                : Problem.of(403, "this server can only be read; an aggregator answers offers under /v1/aggregators");
        return Optional.of(refusal.toResponse());
    }
}
