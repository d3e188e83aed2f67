package io.deadband.service;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.deadband.events.Json;
import io.quarkus.jackson.ObjectMapperCustomizer;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.time.Clock;

/** The clock and the JSON dialect of every service. */
@Singleton
class Defaults implements ObjectMapperCustomizer {

    @Produces
    @Singleton
    Clock clock() {
        return Clock.systemUTC();
    }

    @Override
    public void customize(ObjectMapper mapper) {
        Json.configure(mapper);
    }
}
