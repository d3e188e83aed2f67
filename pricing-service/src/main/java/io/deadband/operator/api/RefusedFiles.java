package io.deadband.operator.api;

import io.deadband.files.InputException;
import io.deadband.http.Problem;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;

/** Turns a file's mistakes into a problem that lists them all. */
class RefusedFiles {
    @ServerExceptionMapper
    jakarta.ws.rs.core.Response refused(InputException refusal) {
        return Problem.of(400, refusal.problems().get(0), refusal.problems()).toResponse();
    }
}
