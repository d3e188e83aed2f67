package io.deadband.service.internal;

import io.deadband.events.Json;
import io.deadband.events.internal.ClockSetting;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/**
 * The time by which the market tells what day it is, and which slot. It is the wall's, unless {@code DEADBAND_CLOCK_FILE} names a
 * {@link ClockSetting}, which a played site or a test may rewrite at any moment. Timeouts and round deadlines keep to the wall's
 * time, since brokers and aggregators do.
 */
@Singleton
public class MarketClock implements InstantSource {
    private final Clock wall;
    private final Optional<Path> file;

    public MarketClock(Clock wall, @ConfigProperty(name = "deadband.clock-file") Optional<Path> file) {
        this.wall = wall;
        this.file = file;
    }

    /** To the millisecond, as the journal keeps it. */
    @Override
    public Instant instant() {
        return setting()
                .map(own -> own.read(wall.instant()))
                .orElseGet(wall::instant)
                .truncatedTo(ChronoUnit.MILLIS);
    }

    /** Whether it is not the wall's. */
    public boolean isSet() {
        return file.isPresent();
    }

    /** How long the wall's clock takes until this one shows a moment, if it keeps its speed. */
    public Duration wallTimeUntil(Instant moment) {
        double speed = setting().map(ClockSetting::speed).filter(own -> own > 0).orElse(1.0);
        return Duration.ofMillis((long) (Duration.between(instant(), moment).toMillis() / speed));
    }

    public boolean hasStarted() {
        return setting().map(own -> own.speed() > 0).orElse(true);
    }

    private Optional<ClockSetting> setting() {
        return file.map(path -> {
            try {
                return Json.read(Files.readAllBytes(path), ClockSetting.class);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }
}
