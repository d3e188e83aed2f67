package io.deadband.operator.internal;

import io.deadband.operator.Sites;
import io.deadband.operator.history.History;
import io.deadband.stored.internal.StoredBilling;
import jakarta.inject.Singleton;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.common.errors.InterruptException;

/** Knows whose meters a site takes: those of its aggregators, and of any that it had, whose days may still be unbilled. */
@Singleton
public class Customers {

    private record Former(String site, String aggregator) {}

    private final Set<Former> former = ConcurrentHashMap.newKeySet();
    private final Sites sites;

    Customers(Sites sites) {
        this.sites = sites;
    }

    /** History is asked only about an id that the site's file does not have. */
    public boolean has(String site, String aggregator, History history) {
        if (!sites.isAbsent(site, aggregator) || former.contains(new Former(site, aggregator))) {
            return true;
        }
        try {
            boolean had = aggregator.matches("[\\w-]{1,63}")
                    && history.ask(sql -> new StoredBilling(sql).hadOnce(site, aggregator));
            if (had) {
                former.add(new Former(site, aggregator));
            }
            return had;
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        }
    }
}
