package io.deadband.service;

import jakarta.inject.Singleton;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.eclipse.microprofile.health.HealthCheckResponseBuilder;

/** What a service's readiness makes of a thing that it waits for. */
@Singleton
class ReadinessPolicy {
    private final boolean readyWithoutKafka;

    /** @param readyWithoutKafka for a service whose routes need only the database */
    ReadinessPolicy(
            @ConfigProperty(name = "deadband.ready-without-kafka", defaultValue = "false") boolean readyWithoutKafka) {
        this.readyWithoutKafka = readyWithoutKafka;
    }

    /** Reports trouble with Kafka. */
    void kafka(HealthCheckResponseBuilder check, String what, String why) {
        waiting(check, what, why);
        if (!readyWithoutKafka) {
            check.down();
        }
    }

    /** Reports something that is missing, though the service can work without it. */
    static void waiting(HealthCheckResponseBuilder check, String what, String why) {
        check.withData("waiting", true).withData(what, why);
    }
}
