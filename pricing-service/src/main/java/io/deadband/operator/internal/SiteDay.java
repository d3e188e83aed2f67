package io.deadband.operator.internal;

import java.time.LocalDate;

/** One site's day, as a key. */
public record SiteDay(String site, LocalDate day) {}
