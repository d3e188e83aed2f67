package io.deadband.http;

import io.deadband.service.Causes;
import io.deadband.service.SqlFault;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.Response;
import java.util.Objects;
import java.util.Optional;
import org.apache.kafka.common.KafkaException;
import org.jboss.logging.Logger;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;

/** Turns whatever a request throws into a {@link Problem}. */
class Problems {
    private static final Logger LOG = Logger.getLogger(Problems.class);

    @ServerExceptionMapper
    Response refused(WebApplicationException refusal) {
        Response response = refusal.getResponse();
        return response.hasEntity()
                ? response
                : Problem.of(response.getStatus(), Objects.toString(refusal.getMessage(), ""))
                        .toResponse();
    }

    @ServerExceptionMapper
    Response failed(RuntimeException failure) {
        LOG.error("A request failed", failure);
        if (Causes.find(failure, KafkaException.class).isPresent()) {
            return Problem.of(503, "Kafka is not answering; try again").toResponse();
        }
        if (SqlFault.of(failure).equals(Optional.of(SqlFault.OUTAGE))) {
            return Problem.of(503, "PostgreSQL is not answering; try again").toResponse();
        }
        return Problem.of(500, "the service failed; its log has the cause").toResponse();
    }
}
