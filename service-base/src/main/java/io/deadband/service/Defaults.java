package io.deadband.service;

import java.time.Clock;
import io.deadband.events.Json;
import com.fasterxml.jackson.databind.ObjectMapper;
import jakarta.inject.Singleton;
import io.quarkus.jackson.ObjectMapperCustomizer;
import jakarta.enterprise.inject.Produces;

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
