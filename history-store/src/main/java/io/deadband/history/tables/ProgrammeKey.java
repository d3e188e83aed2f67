package io.deadband.history.tables;

import jakarta.persistence.Embeddable;
import java.util.UUID;

/** One programme of one aggregator in one round. */
@Embeddable
public record ProgrammeKey(UUID clearingId, String aggregator, int round, String programme) {}
