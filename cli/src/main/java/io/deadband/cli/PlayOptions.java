package io.deadband.cli;

import static java.util.Objects.requireNonNullElse;

import io.deadband.files.InputException;
import io.deadband.files.Upload;
import io.deadband.files.internal.Actuals;
import io.deadband.files.text.Words;
import io.deadband.site.Site;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeParseException;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that play a site. */
final class PlayOptions {
    private static final double FASTEST = 1e6;

    @Option(
            names = "--actuals",
            paramLabel = "FILE",
            description = "Play the site: its meters and grid prices come from this file, as the clock passes them.")
    @Nullable
    Path actuals;

    @Option(
            names = "--now",
            paramLabel = "TIME",
            description = "Where the played clock starts, as 2026-04-29T00:00. Earlier rows are the site's history.")
    @Nullable
    String now;

    @Option(
            names = "--speed",
            paramLabel = "N",
            description = "How many times as fast as the wall's the played clock runs (default: 1).")
    @Nullable
    Double speed;

    /** None if the site is not played. */
    Optional<Player> player(Case input, boolean resumed, Consumer<String> progress) {
        if (actuals == null && now == null && speed == null) {
            return Optional.empty();
        }
        if (actuals == null || now == null) {
            throw new InputException("a played site needs both --actuals and --now");
        }
        if (speed != null && !(speed > 0 && speed <= FASTEST)) {
            throw new InputException("--speed must be above 0 and at most 1000000, not " + Words.number(speed));
        }
        Site site = input.site();
        Instant start = start(now, site.timezone());
        var file = new Actuals(Upload.of(actuals), site, id -> resumed, progress);
        if (!start.isBefore(file.end())) {
            throw new InputException(
                    actuals + ": ends at " + file.end().atZone(site.timezone()).toLocalDateTime()
                            + ", so nothing is left to play from " + now);
        }
        if (site.schedule().isEmpty()) {
            progress.accept(
                    "The site has no schedule, so only the days that you send are cleared. Add \"schedule: {clear_at: '13:00'}\" to site.yaml");
        }
        return Optional.of(new Player(input, file, start, requireNonNullElse(speed, 1.0), progress));
    }

    private static Instant start(String text, ZoneId zone) {
        try {
            String time = text.matches("[0-9-]{10}") ? text + "T00:00" : text.replace(' ', 'T');
            return time.matches(".*T.*[-+Z].*")
                    ? OffsetDateTime.parse(time).toInstant()
                    : LocalDateTime.parse(time).atZone(zone).toInstant();
        } catch (DateTimeParseException e) {
            throw new InputException("--now: " + Words.quoted(text) + " is not a time such as 2026-04-29T00:00");
        }
    }
}
