package io.deadband.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerResponseContext;
import jakarta.ws.rs.container.ResourceInfo;
import java.lang.reflect.Parameter;
import java.net.URLEncoder;
import java.util.Arrays;
import java.util.List;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.server.ServerResponseFilter;

/** Names in a header each parameter that a GET has no use for, since a list of rows has no other place for a notice. */
class UnknownParameters {
    private static final int NAMED = 10;

    @ServerResponseFilter
    void notice(ContainerRequestContext request, ContainerResponseContext response, ResourceInfo route) {
        if (route.getResourceMethod() != null && request.getMethod().equals("GET")) {
            List<String> known = Arrays.stream(route.getResourceMethod().getParameters())
                    .filter(parameter -> parameter.isAnnotationPresent(RestQuery.class))
                    .map(Parameter::getName)
                    .toList();
            request.getUriInfo().getQueryParameters().keySet().stream()
                    .filter(name -> !known.contains(name))
                    .limit(NAMED)
                    .forEach(name -> response.getHeaders()
                            .add("Deadband-Notice", Parameters.unknown(URLEncoder.encode(name, UTF_8), known)));
        }
    }
}
