package io.deadband.files.forecast;

import io.deadband.files.text.Words;
import io.deadband.site.Aggregator;
import io.deadband.site.Site;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The aggregators whose meters a site takes: those that it has, and those that it had. */
final class Customers {

    /** So many ids that the site does not have are asked after. */
    private static final int MOST_ASKED = 2000;

    private final Site site;
    private final Predicate<String> hadOnce;
    private final Map<String, String> ids = new HashMap<>();
    private final Map<String, Boolean> asked = new TreeMap<>();

    Customers(Site site, Predicate<String> hadOnce) {
        this.site = site;
        this.hadOnce = hadOnce;
        site.aggregators().forEach(aggregator -> ids.put(Words.folded(aggregator.id()), aggregator.id()));
    }

    /** The id that some text means, whatever its case. */
    Optional<String> named(String text) {
        String folded = Words.folded(text.strip());
        return Optional.ofNullable(ids.get(folded))
                .or(() -> Optional.of(folded)
                        .filter(id -> (asked.size() < MOST_ASKED || asked.containsKey(id))
                                && asked.computeIfAbsent(id, hadOnce::test)));
    }

    /** The site, with those former aggregators that have been named. */
    Site site() {
        return site.withAggregators(Stream.concat(
                        site.aggregators().stream(),
                        asked.entrySet().stream()
                                .filter(Map.Entry::getValue)
                                .map(former -> new Aggregator(former.getKey(), 0, Map.of(), true)))
                .toList());
    }

    String example() {
        return site.aggregators().stream().map(Aggregator::id).findFirst().orElse("<id>");
    }
}
