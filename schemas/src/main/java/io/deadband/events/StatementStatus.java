package io.deadband.events;

import io.deadband.delivery.Charges;
import java.time.LocalDate;
import java.util.List;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/**
 * Where a day's statement stands.
 *
 * @param version the latest, or null before the first
 * @param aggregators what each pays by that version
 * @param change by how much that differs from the version before, for those where it does
 * @param missing what keeps the readings from making a statement, or a newer one
 * @param current false for the moment in which readings have come and their version has not
 */
public record StatementStatus(
        String site,
        LocalDate day,
        @Nullable Integer version,
        @Nullable String currency,
        SortedMap<String, Charges> aggregators,
        SortedMap<String, Charges> change,
        List<String> missing,
        boolean current) {}
