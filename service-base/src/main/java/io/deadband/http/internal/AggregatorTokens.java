package io.deadband.http.internal;

import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Optional;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jboss.logging.Logger;

/**
 * The aggregators' tokens, from a folder that has a file for each id and a token on each line. The folder is read again and
 * again, so a change needs no restart.
 */
@Singleton
public class AggregatorTokens {
    private static final Logger LOG = Logger.getLogger(AggregatorTokens.class);
    private static final long PAUSE_MS = 500;
    private static final long PAUSE_MS_A_FILE = 2;

    private final Optional<Path> folder;
    private final Thread reader = new Thread(this::follow, "aggregator-tokens");
    private volatile TokenFolder tokens;

    AggregatorTokens(@ConfigProperty(name = "deadband.aggregator-tokens") Optional<Path> folder) {
        this.folder = folder;
        this.tokens = folder.map(TokenFolder::read).orElse(TokenFolder.EMPTY);
        tokens.problems().forEach(LOG::error);
        reader.setDaemon(true);
        reader.start();
    }

    /** The aggregator whose token this is. */
    public Optional<String> holderOf(String token) {
        return tokens.holderOf(token);
    }

    /** An OAuth access token for the holder of a token. It is void once it expires, or once that token is revoked. */
    public Optional<String> accessToken(String token, Instant expiry) {
        return holderOf(token).map(id -> TokenFolder.accessToken(id, token, expiry));
    }

    /** The aggregator to which an access token was given, if it is still good. */
    public Optional<String> bearerOf(String accessToken, Instant now) {
        return tokens.bearerOf(accessToken, now);
    }

    private void follow() {
        try {
            while (folder.isPresent()) {
                Thread.sleep(PAUSE_MS + PAUSE_MS_A_FILE * tokens.size());
                TokenFolder before = tokens;
                tokens = TokenFolder.read(folder.get());
                tokens.problems().stream()
                        .filter(problem -> !before.problems().contains(problem))
                        .forEach(LOG::error);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @PreDestroy
    void close() {
        reader.interrupt();
    }
}
