package io.deadband.operator.api;

import io.deadband.http.ReachedAt;
import io.vertx.core.http.HttpServerRequest;
import jakarta.inject.Singleton;
import java.time.LocalDate;
import java.util.Optional;
import java.util.UUID;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** Links to history-store. A caller who came through it gets the address that it used, which is known to work for it. */
@Singleton
class Links {
    private final HttpServerRequest request;
    private final String historyUrl;

    Links(HttpServerRequest request, @ConfigProperty(name = "deadband.history-url") Optional<String> historyUrl) {
        this.request = request;
        this.historyUrl = historyUrl.orElse("");
    }

    String clearing(UUID id) {
        return to("/v1/clearings/" + id);
    }

    String statement(String site, LocalDate day) {
        return to("/v1/sites/" + site + "/days/" + day + "/statement");
    }

    private String to(String path) {
        return ReachedAt.passedOn(request).orElse(historyUrl) + path;
    }
}
