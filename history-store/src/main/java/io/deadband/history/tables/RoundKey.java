package io.deadband.history.tables;

import java.util.UUID;
import jakarta.persistence.Embeddable;

/** One round of one clearing. */
@Embeddable
public record RoundKey(UUID clearingId, int round) {}
