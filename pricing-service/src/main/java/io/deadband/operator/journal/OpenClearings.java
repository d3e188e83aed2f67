package io.deadband.operator.journal;

import io.deadband.events.Entry;
import io.deadband.events.EntryInputsBuilder;
import io.deadband.events.OfferId;
import io.deadband.operator.intake.Rejections;
import io.deadband.operator.internal.SiteDay;
import io.deadband.response.Fault;
import io.deadband.site.Site;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Predicate;

/** The unfinished clearings of some partitions, folded from their entries in order. It does no I/O. */
final class OpenClearings {
    /** The entries that change nothing here. They are most of the journal. */
    static final Set<Class<? extends Entry>> UNUSED =
            Set.of(Entry.Believed.class, Entry.Bound.class, Entry.Rejected.class, Entry.Noted.class);

    /** The same for a reader that has nothing to do with delivery. */
    static final Set<Class<? extends Entry>> UNUSED_FOR_OFFERS = Set.of(
            Entry.Believed.class,
            Entry.Bound.class,
            Entry.Rejected.class,
            Entry.Metered.class,
            Entry.Ruled.class,
            Entry.MonthClosed.class,
            Entry.Reported.class,
            Entry.Supplied.class,
            Entry.Noted.class,
            Entry.Stated.class,
            Entry.Updated.class,
            Entry.UpdatedPacked.class,
            Entry.ReplannedPacked.class,
            Entry.Replanned.class);

    private static final int REMEMBERED = 50_000;

    private final Map<UUID, ClearingProgress> clearings = new LinkedHashMap<>();
    private final Map<SiteDay, List<ClearingProgress>> byDay = new HashMap<>();
    private final Map<String, RoundResponses> roundsByToken = new HashMap<>();

    /** Each site as its latest request has it, so that a year of waiting days holds one copy. */
    private final Map<String, Site> sites = new HashMap<>();

    /** A hash of each lately accepted response, to know a harmless repeat even once its clearing is over. */
    private final Map<OfferId, Integer> accepted = new LinkedHashMap<>();

    /** Returns the new clearing, unless this request was seen before. */
    Optional<ClearingProgress> open(long offset, Entry.Requested request) {
        Entry.Inputs inputs = request.inputs();
        Site site = sites.merge(inputs.site().id(), inputs.site(), (held, fresh) -> held.equals(fresh) ? held : fresh);
        var progress = new ClearingProgress(
                offset,
                new Entry.Requested(
                        request.clearing(),
                        EntryInputsBuilder.builder(inputs).site(site).build(),
                        request.conditions()));
        if (clearings.containsKey(progress.id())) {
            return Optional.empty();
        }
        List<ClearingProgress> sameDay = byDay.computeIfAbsent(dayOf(progress), key -> new ArrayList<>());
        sameDay.forEach(earlier -> earlier.giveWayTo(progress));
        sameDay.add(progress);
        clearings.put(progress.id(), progress);
        return Optional.of(progress);
    }

    void note(Entry.Step step) {
        ClearingProgress progress = clearings.get(step.clearing());
        if (progress != null) {
            progress.note(step);
            if (step instanceof Entry.Priced priced) {
                progress.round(priced.round()).ifPresent(round -> roundsByToken.put(priced.token(), round));
            }
        }
    }

    /** Whether these entries have the round that an offer is of. */
    boolean knows(OfferId offer) {
        return roundsByToken.containsKey(offer.token());
    }

    boolean isRepeat(Entry.Received received) {
        return Objects.equals(
                accepted.get(received.offer()), received.responseKw().hashCode());
    }

    /** Takes a response, or says why it is rejected. A repeat of one that counted is neither. */
    Optional<Fault> take(Entry.Received received) {
        if (isRepeat(received)) {
            return Optional.empty();
        }
        OfferId offer = received.offer();
        RoundResponses round = roundsByToken.get(offer.token());
        Optional<Fault> fault = round == null || !round.site().equals(offer.site())
                ? Optional.of(Rejections.unknownOffer())
                : round.take(offer.aggregator(), received.responseKw());
        if (fault.isEmpty()) {
            accepted.put(offer, received.responseKw().hashCode());
            if (accepted.size() > REMEMBERED) {
                accepted.remove(accepted.keySet().iterator().next());
            }
        }
        return fault;
    }

    /** Those that are to stop, and have not yet. */
    List<ClearingProgress> abandoned() {
        return clearings.values().stream()
                .filter(progress -> progress.abandonment().isPresent() && !progress.hasEnded())
                .toList();
    }

    void forget(Predicate<ClearingProgress> finished) {
        for (ClearingProgress progress :
                clearings.values().stream().filter(finished).toList()) {
            clearings.remove(progress.id());
            byDay.computeIfPresent(dayOf(progress), (day, all) -> all.remove(progress) && all.isEmpty() ? null : all);
            progress.tokens().forEach(roundsByToken::remove);
        }
    }

    /** Where a successor must begin to read one partition: at the oldest unfinished request. */
    long resumeAt(long position) {
        forget(ClearingProgress::isDone);
        return clearings.values().stream()
                .mapToLong(progress -> progress.offset)
                .findFirst()
                .orElse(position);
    }

    private static SiteDay dayOf(ClearingProgress progress) {
        return new SiteDay(progress.site(), progress.request.inputs().forecast().day());
    }
}
