package io.deadband.history.api;

import io.deadband.history.analysis.Views;
import io.deadband.http.internal.SiteZones;
import jakarta.inject.Singleton;
import java.time.ZoneId;
import java.util.Optional;

/** A site's time zone is that of its latest clearing.  */
@Singleton
class StoredZones implements SiteZones {
    private final Views views;

    StoredZones(Views views) {
        this.views = views;
    }

    @Override
    public Optional<ZoneId> of(String site) {
        return views.read(handle -> handle.select(
                        "select timezone from market.clearing where site = ? order by day desc limit 1", site)
                .mapTo(String.class)
                .findOne()
                .map(ZoneId::of));
    }
}
