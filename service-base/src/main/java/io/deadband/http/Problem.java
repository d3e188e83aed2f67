package io.deadband.http;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.deadband.events.Json;
import io.netty.handler.codec.http.HttpResponseStatus;
import jakarta.ws.rs.WebApplicationException;
import java.util.List;

/**
 * An error as RFC 9457 has it.
 *
 * @param problems every fault of a refused file, each with its place and cause
 */
public record Problem(
        String type,
        String title,
        int status,
        String detail,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) List<String> problems) {
    public static final String MEDIA_TYPE = "application/problem+json";

    public static Problem of(int status, String detail) {
        return of(status, detail, List.of());
    }

    public static Problem of(int status, String detail, List<String> problems) {
        return new Problem("about:blank", HttpResponseStatus.valueOf(status).reasonPhrase(), status, detail, problems);
    }

    public jakarta.ws.rs.core.Response toResponse() {
        return jakarta.ws.rs.core.Response.status(status)
                .type(MEDIA_TYPE)
                .entity(Json.write(this))
                .build();
    }

    public WebApplicationException toException() {
        return new WebApplicationException(detail, toResponse());
    }
}
