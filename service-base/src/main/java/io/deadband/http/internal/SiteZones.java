package io.deadband.http.internal;

import java.time.ZoneId;
import java.util.Optional;

/** Tells the time zones of the sites that a service knows. It may block. */
public interface SiteZones {
    Optional<ZoneId> of(String site);
}
