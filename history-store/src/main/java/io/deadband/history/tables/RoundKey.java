package io.deadband.history.tables;

import jakarta.persistence.Embeddable;
import java.util.UUID;

/** One round of one clearing. */
@Embeddable
public record RoundKey(UUID clearingId, int round) {}
