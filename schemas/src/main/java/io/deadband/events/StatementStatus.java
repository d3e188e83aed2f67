package io.deadband.events;

import static java.util.Objects.requireNonNullElse;

import io.deadband.delivery.Charges;
import io.deadband.delivery.Outturn;
import io.deadband.internal.Buildable;
import java.time.LocalDate;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Where a day's statement stands.
 *
 * @param version the latest, or null before the first
 * @param aggregators what each pays by that version
 * @param change by how much that differs from the version before, for those where it does
 * @param missing what keeps the readings from making a statement, or a newer one
 * @param current false for the moment in which readings have come and their version has not
 * @param held the times whose readings failed a check, and can be accepted
 * @param estimated the times that are billed by an estimate
 * @param estimatedKwh how much of each aggregator's load is an estimate in the latest version, for those where any time is
 * @param notices what is odd, and is billed as it is
 * @param outturn what the latest version makes of the day for the whole site, if that is known
 */
@Buildable
public record StatementStatus(
        String site,
        LocalDate day,
        @Nullable Integer version,
        @Nullable String currency,
        SortedMap<String, Charges> aggregators,
        SortedMap<String, Charges> change,
        List<String> missing,
        boolean current,
        List<String> held,
        List<String> estimated,
        SortedMap<String, Double> estimatedKwh,
        List<String> notices,
        @Nullable Outturn outturn) {

    public StatementStatus {
        // A service of 0.2.0 gives none of these.
        held = requireNonNullElse(held, List.of());
        estimated = requireNonNullElse(estimated, List.of());
        estimatedKwh = requireNonNullElse(estimatedKwh, new TreeMap<>());
        notices = requireNonNullElse(notices, List.of());
    }

    /** @deprecated Use {@link StatementStatusBuilder}. */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester") // Callers should move to the builder.
    public StatementStatus(
            String site,
            LocalDate day,
            @Nullable Integer version,
            @Nullable String currency,
            SortedMap<String, Charges> aggregators,
            SortedMap<String, Charges> change,
            List<String> missing,
            boolean current) {
        this(
                site,
                day,
                version,
                currency,
                aggregators,
                change,
                missing,
                current,
                List.of(),
                List.of(),
                new TreeMap<>(),
                List.of(),
                null);
    }
}
