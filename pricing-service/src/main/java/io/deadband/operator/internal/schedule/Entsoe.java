package io.deadband.operator.internal.schedule;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.deadband.files.InputException;
import io.deadband.files.internal.EntsoeReply;
import io.deadband.forecast.internal.DayColumns;
import io.deadband.site.Site;
import jakarta.inject.Singleton;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jspecify.annotations.Nullable;

/** Asks ENTSO-E's Transparency Platform for day-ahead prices. The token is part of the address, so no message ever quotes that. */
@Singleton
public class Entsoe {
    private static final Duration PATIENCE = Duration.ofSeconds(20);

    /** It bans a caller for ten minutes past 400 requests a minute, so the sites of one replica share half of that. */
    private static final Duration BETWEEN_REQUESTS = Duration.ofMillis(300);

    private static final DateTimeFormatter MINUTE =
            DateTimeFormatter.ofPattern("uuuuMMddHHmm", Locale.ROOT).withZone(ZoneOffset.UTC);

    private final String url;
    private final Optional<String> token;
    private final Clock clock;
    private Instant lastAsked = Instant.EPOCH;
    private @Nullable HttpClient client;

    Entsoe(
            @ConfigProperty(name = "deadband.entsoe-url", defaultValue = "https://web-api.tp.entsoe.eu/api") String url,
            @ConfigProperty(name = "deadband.entsoe-token") Optional<String> token,
            Clock clock) {
        this.url = url;
        this.token = token;
        this.clock = clock;
    }

    /** Throws an {@link InputException} that says why there are none. */
    public DayColumns prices(Site site, String zone, LocalDate day) throws InterruptedException {
        String secret = token.orElseThrow(() -> new InputException("pricing-service has no DEADBAND_ENTSOE_TOKEN"))
                .strip();
        try {
            HttpRequest request = HttpRequest.newBuilder(URI.create(url
                            + "?documentType=A44&in_Domain=%1$s&out_Domain=%1$s&periodStart=%2$s&periodEnd=%3$s&securityToken=%4$s"
                                    .formatted(
                                            zone,
                                            MINUTE.format(site.startOf(day)),
                                            MINUTE.format(site.startOf(day.plusDays(1))),
                                            URLEncoder.encode(secret, UTF_8))))
                    .build();
            return read(awaitTurn().sendAsync(request, HttpResponse.BodyHandlers.ofByteArray()), site, day);
        } catch (IllegalArgumentException e) {
            throw new InputException("DEADBAND_ENTSOE_URL is no address");
        }
    }

    private static DayColumns read(Future<HttpResponse<byte[]>> asked, Site site, LocalDate day)
            throws InterruptedException {
        try {
            HttpResponse<byte[]> reply = asked.get(PATIENCE.toSeconds(), TimeUnit.SECONDS);
            return switch (reply.statusCode()) {
                case 200 -> EntsoeReply.read(reply.body(), site, day);
                case 401, 403 -> throw new InputException("ENTSO-E refuses the token");
                default -> throw new InputException("ENTSO-E answers with the status " + reply.statusCode());
            };
        } catch (ExecutionException | TimeoutException e) {
            throw new InputException("ENTSO-E does not answer");
        } finally {
            asked.cancel(true);
        }
    }

    private synchronized HttpClient awaitTurn() throws InterruptedException {
        Thread.sleep(Math.max(
                0,
                Duration.between(clock.instant(), lastAsked.plus(BETWEEN_REQUESTS))
                        .toMillis()));
        lastAsked = clock.instant();
        if (client == null) {
            client =
                    HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
        }
        return client;
    }
}
