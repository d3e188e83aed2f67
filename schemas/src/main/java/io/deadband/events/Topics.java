package io.deadband.events;

import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;

/** The names of the topics. */
public final class Topics {
    /** Every step of every clearing, keyed by site. Internal. */
    public static final String JOURNAL = "deadband.journal";

    /** The largest record of the journal. */
    public static final int JOURNAL_MAX_BYTES = 16 << 20;

    /** The operator's own meters, of every site. No aggregator may write it. */
    public static final String METERS = "deadband.meters";

    private static final String OFFERS = "deadband.offers.";
    private static final String RESPONSES = "deadband.responses.";
    private static final String NOTICES = "deadband.notices.";

    private Topics() {}

    public static String offers(String aggregator) {
        return OFFERS + aggregator;
    }

    public static String responses(String aggregator) {
        return RESPONSES + aggregator;
    }

    public static String notices(String aggregator) {
        return NOTICES + aggregator;
    }

    public static List<String> of(String aggregator) {
        return List.of(offers(aggregator), responses(aggregator), notices(aggregator));
    }

    /** The operator's topics and those of these aggregators. */
    public static List<String> all(Collection<String> aggregators) {
        return Stream.concat(Stream.of(JOURNAL, METERS), aggregators.stream().flatMap(id -> of(id).stream()))
                .toList();
    }

    /** Whose topic this is. Ids have no dots. */
    public static String aggregatorOf(String topic) {
        return topic.substring(topic.lastIndexOf('.') + 1);
    }
}
