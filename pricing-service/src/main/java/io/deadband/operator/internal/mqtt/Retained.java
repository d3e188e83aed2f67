package io.deadband.operator.internal.mqtt;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A message that the broker keeps for later subscribers.
 *
 * @param until when it must be gone, by the market's clock, or null for one that is only kept fresh
 */
record Retained(String payload, @Nullable Instant until) {}
