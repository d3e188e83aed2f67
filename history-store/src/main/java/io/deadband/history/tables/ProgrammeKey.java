package io.deadband.history.tables;

import java.util.UUID;
import jakarta.persistence.Embeddable;

/** One programme of one aggregator in one round. */
@Embeddable
public record ProgrammeKey(UUID clearingId, String aggregator, int round, String programme) {}
