package io.deadband.http;

import io.deadband.events.Json;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpHeaders;
import io.vertx.ext.web.RoutingContext;
import java.util.Arrays;
import java.util.Objects;

/** Ends a request before it has reached a route. */
final class Refusals {
    private Refusals() {}

    static void send(RoutingContext request, Problem problem) {
        request.request().resume();
        request.response()
                .setStatusCode(problem.status())
                .putHeader(HttpHeaders.CONTENT_TYPE, Problem.MEDIA_TYPE)
                .end(Buffer.buffer(Json.write(problem)));
    }

    static boolean isOfABrowser(RoutingContext request) {
        return Objects.toString(request.request().getHeader(HttpHeaders.ACCEPT), "")
                .contains("text/html");
    }

    static void redirect(RoutingContext request, String path) {
        request.request().resume();
        request.response()
                .setStatusCode(303)
                .putHeader(HttpHeaders.LOCATION, path)
                .end();
    }

    /** Asks for a token, in any of these schemes. */
    static void challenge(RoutingContext request, String... schemes) {
        request.response().headers().add("WWW-Authenticate", Arrays.<String>asList(schemes));
        send(request, Problem.of(401, "send a valid token as \"Authorization: Bearer <token>\""));
    }
}
