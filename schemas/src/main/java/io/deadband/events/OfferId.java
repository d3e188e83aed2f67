package io.deadband.events;

import java.util.Optional;
import java.util.regex.Pattern;

/**
 * The parts of an {@code offer_id}, which is opaque to aggregators. It routes a response to its site, and its token
 * ties it to one pricing of one round.
 */
public record OfferId(String site, String aggregator, String token) {
    private static final Pattern FORM = Pattern.compile("([\\w-]{1,63}):([\\w-]{1,63}):([0-9a-f-]{36})");

    public static Optional<OfferId> parse(String text) {
        return Optional.of(FORM.matcher(text))
                .filter(parts -> parts.matches())
                .map(parts -> new OfferId(parts.group(1), parts.group(2), parts.group(3)));
    }

    @Override
    public String toString() {
        return site + ":" + aggregator + ":" + token;
    }
}
