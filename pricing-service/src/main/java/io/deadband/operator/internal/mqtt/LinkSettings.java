package io.deadband.operator.internal.mqtt;

import static java.util.Objects.requireNonNull;

import io.deadband.operator.Sites;
import io.deadband.site.Mqtt;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.Optional;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Whether a site's file and this service's settings make a link to its plant. */
@Singleton
class LinkSettings {

    private static final Logger LOG = Logger.getLogger(LinkSettings.class);

    private final Sites sites;
    private @Nullable BrokerAddress address;
    private @Nullable String unusable;

    /** The environment is read as it stands, since Quarkus would expand a {@code $} in a password. */
    LinkSettings(Sites sites) {
        this.sites = sites;
        try {
            address = BrokerAddress.of(System.getenv());
        } catch (IllegalArgumentException e) {
            unusable = e.getMessage();
        }
    }

    void start(@Observes StartupEvent event) {
        sites.watch(() ->
                sites.ids().forEach(site -> obstacle(site).ifPresent(why -> LOG.errorf("%s: %s", site, why))));
    }

    /** Why a site whose file has {@code mqtt} gets no link. Of two sites with one prefix, the first by id has it. */
    Optional<String> obstacle(String site) {
        return prefix(site)
                .flatMap(prefix -> Optional.ofNullable(unusable)
                        .or(() -> sites.ids().stream()
                                .filter(other -> other.compareTo(site) < 0
                                        && prefix(other).equals(Optional.of(prefix)))
                                .findFirst()
                                .map(other -> "the site " + other + " has the same prefix")))
                .map(why -> "the site's file has mqtt, but " + why
                        + ". The plant gets no set points, and no readings are taken from it");
    }

    private Optional<String> prefix(String site) {
        return sites.mqtt(site).map(Mqtt::prefix);
    }

    boolean isLinked(String site) {
        return sites.mqtt(site).isPresent() && obstacle(site).isEmpty();
    }

    /** Known if any site is linked. */
    BrokerAddress address() {
        return requireNonNull(address);
    }
}
