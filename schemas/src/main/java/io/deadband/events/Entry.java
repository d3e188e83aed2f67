package io.deadband.events;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import com.fasterxml.jackson.databind.annotation.JsonSerialize;
import io.deadband.clearing.Bill;
import io.deadband.clearing.Continuity;
import io.deadband.clearing.Opening;
import io.deadband.clearing.Position;
import io.deadband.clearing.Round;
import io.deadband.clearing.Savings;
import io.deadband.clearing.Settlement;
import io.deadband.clearing.Totals;
import io.deadband.delivery.Delivery;
import io.deadband.delivery.DeliveryRecords;
import io.deadband.delivery.Outturn;
import io.deadband.delivery.Readings;
import io.deadband.forecast.internal.DayColumns;
import io.deadband.internal.Buildable;
import io.deadband.market.ByCarrier;
import io.deadband.market.Programme;
import io.deadband.market.Restrictions;
import io.deadband.market.Series;
import io.deadband.market.Slots;
import io.deadband.market.Substitution;
import io.deadband.operation.DayPlan;
import io.deadband.operation.Update;
import io.deadband.operation.internal.PlantEvent;
import io.deadband.pricing.Quote;
import io.deadband.response.Belief;
import io.deadband.response.Fault;
import io.deadband.response.Offer;
import io.deadband.response.Response;
import io.deadband.revision.Method;
import io.deadband.site.Deviation;
import io.deadband.site.Forecast;
import io.deadband.site.Names;
import io.deadband.site.Objective;
import io.deadband.site.PlantState;
import io.deadband.site.Site;
import io.deadband.site.Storage;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A record of the journal; see {@code journal.schema.json}. A site's entries share a partition, so their order is the
 * order of events. pricing-service resumes from them, and history-store builds the database from them alone.
 */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
@JsonSubTypes({
    @JsonSubTypes.Type(value = Entry.Requested.class, name = "requested"),
    @JsonSubTypes.Type(value = Entry.Repeated.class, name = "repeated"),
    @JsonSubTypes.Type(value = Entry.Believed.class, name = "believed"),
    @JsonSubTypes.Type(value = Entry.Opened.class, name = "opened"),
    @JsonSubTypes.Type(value = Entry.Priced.class, name = "priced"),
    @JsonSubTypes.Type(value = Entry.Received.class, name = "received"),
    @JsonSubTypes.Type(value = Entry.Rejected.class, name = "rejected"),
    @JsonSubTypes.Type(value = Entry.DeadlinePassed.class, name = "deadline_passed"),
    @JsonSubTypes.Type(value = Entry.Bound.class, name = "bound"),
    @JsonSubTypes.Type(value = Entry.Closed.class, name = "closed"),
    @JsonSubTypes.Type(value = Entry.Abandoned.class, name = "abandoned"),
    @JsonSubTypes.Type(value = Entry.Metered.class, name = "metered"),
    @JsonSubTypes.Type(value = Entry.Stated.class, name = "stated"),
    @JsonSubTypes.Type(value = Entry.Ruled.class, name = "ruled"),
    @JsonSubTypes.Type(value = Entry.MonthClosed.class, name = "month_closed"),
    @JsonSubTypes.Type(value = Entry.Reported.class, name = "reported"),
    @JsonSubTypes.Type(value = Entry.Supplied.class, name = "supplied"),
    @JsonSubTypes.Type(value = Entry.Noted.class, name = "noted"),
    @JsonSubTypes.Type(value = Entry.Updated.class, name = "updated"),
    @JsonSubTypes.Type(value = Entry.Replanned.class, name = "replanned"),
    @JsonSubTypes.Type(value = Entry.UpdatedPacked.class, name = "updated_packed"),
    @JsonSubTypes.Type(value = Entry.ReplannedPacked.class, name = "replanned_packed"),
    @JsonSubTypes.Type(value = Entry.Settled.class, name = "settled"),
    @JsonSubTypes.Type(value = Entry.Failed.class, name = "failed")
})
public sealed interface Entry {
    /** The newest {@link #version()} that this release understands. */
    int NEWEST_VERSION = 2;

    /**
     * What a reader must understand to lose nothing of this entry. An entry says more than 1 only while it holds
     * something that an older reader would drop, so that an upgrade alone stops no older replica.
     */
    @JsonProperty(access = JsonProperty.Access.READ_ONLY)
    default int version() {
        return 1;
    }

    /** The id of a step that is taken once for a day, whoever takes it. */
    static UUID idOf(String site, LocalDate day, String step) {
        return UUID.nameUUIDFromBytes(
                String.join("/", site, day.toString(), step).getBytes(UTF_8));
    }

    /** An entry about one clearing. */
    sealed interface Step extends Entry {
        UUID clearing();
    }

    /** The last step of a clearing. */
    sealed interface End extends Step {}

    /** A piece of a round, which is recorded once the round is whole. */
    sealed interface Part extends Step {
        int round();
    }

    /** A day to clear, with all that it is cleared from. */
    record Requested(
            UUID clearing,
            Inputs inputs,

            @JsonInclude(value = JsonInclude.Include.CUSTOM, valueFilter = Conditions.OmitNone.class)
            Conditions conditions,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            Names names)
            implements Step {
        public Requested {
            conditions = requireNonNullElse(conditions, Conditions.NONE);
            names = Names.NONE.equals(names) ? null : names;
        }

        /** A request with the names that its site has. */
        public Requested(UUID clearing, Inputs inputs, Conditions conditions) {
            this(clearing, inputs, conditions, inputs.site().names());
        }

        /** A request with no conditions. */
        public Requested(UUID clearing, Inputs inputs) {
            this(clearing, inputs, Conditions.NONE);
        }

        @Override
        public int version() {
            return inputs.site().billing().changesNoClearing()
                            && conditions.equals(Conditions.NONE)
                            && !hasTariffTerms()
                    ? 1
                    : 2;
        }

        /** Whether it has demand charges, or a column for the grid or a store, which a reader of version 1 would drop. */
        private boolean hasTariffTerms() {
            Site site = inputs.site();
            return !PlantState.initial(site).demandPeaksKw().isEmpty()
                    || Stream.concat(Stream.of(inputs.forecast()), inputs.forecast().ahead().stream())
                            .map(Forecast::plant)
                            .anyMatch(plant -> plant.gridMaxKw() != null
                                    || plant.gridKgPerKwh() != null
                                    || site.plant().stream()
                                            .anyMatch(unit -> unit instanceof Storage
                                                    && plant.maxKw().containsKey(unit.name())));
        }
    }

    /**
     * The inputs of a clearing. Equal inputs for a day that is already cleared give its stored result.
     *
     * @param context any text that should count as an input too, such as a digest of simulated customers
     */
    @Buildable
    record Inputs(Site site, Forecast forecast, Method method, boolean cold, String context) {
        /** What history knows these inputs by. */
        public String digest() {
            return Json.digest(this);
        }
    }

    /** The request had the inputs of the day's latest clearing, whose result stands. */
    record Repeated(UUID clearing, UUID sameAs) implements End {}

    /** An aggregator's thresholds after a round, or for round 0 at the start. */
    record Believed(UUID clearing, int round, String aggregator, Belief thresholds) implements Part {
        @Override
        public int version() {
            return thresholds.thresholds().values().stream()
                            .allMatch(own -> own.blocks().isEmpty())
                    ? 1
                    : 2;
        }
    }

    /** Round 0 is whole: the clearing has begun. */
    @Buildable
    record Opened(
            UUID clearing,
            Instant at,
            String site,
            ZoneId timezone,
            Slots slots,
            Method method,
            Objective objective,
            String currency,
            double historicalPrice,
            Substitution substitution,
            ByCarrier<Series> loadKw,
            Series renewableKw,
            Series gridPrice,
            int aggregators,
            @Nullable LocalDate warmStartFrom,
            String inputsDigest,
            @Nullable Continuity continuity,
            Deviation deviation,
            DeliveryRecords records)
            implements Step {
        public Opened {
            // Journal 0.1 has neither.
            deviation = requireNonNullElse(deviation, Deviation.DEFAULT);
            records = requireNonNullElse(records, DeliveryRecords.NONE);
        }

        /** @deprecated Use {@link EntryOpenedBuilder}. */
        @Deprecated
        @SuppressWarnings("InlineMeSuggester") // Callers should move to the builder.
        public Opened(
                UUID clearing,
                Instant at,
                String site,
                ZoneId timezone,
                Slots slots,
                Method method,
                Objective objective,
                String currency,
                double historicalPrice,
                Substitution substitution,
                ByCarrier<Series> loadKw,
                Series renewableKw,
                Series gridPrice,
                int aggregators,
                @Nullable LocalDate warmStartFrom,
                String inputsDigest) {
            this(
                    clearing,
                    at,
                    site,
                    timezone,
                    slots,
                    method,
                    objective,
                    currency,
                    historicalPrice,
                    substitution,
                    loadKw,
                    renewableKw,
                    gridPrice,
                    aggregators,
                    warmStartFrom,
                    inputsDigest,
                    null,
                    Deviation.DEFAULT,
                    DeliveryRecords.NONE);
        }

        public static Opened of(Requested request, Opening opening, Instant at) {
            return of(request, request.inputs().digest(), opening, at);
        }

        /** For a caller that has the inputs' digest already. */
        public static Opened of(Requested request, String inputsDigest, Opening opening, Instant at) {
            Site site = request.inputs().site();
            Forecast forecast = request.inputs().forecast();
            return new Opened(
                    request.clearing(),
                    at,
                    site.id(),
                    site.timezone(),
                    forecast.slots(),
                    request.inputs().method(),
                    site.objective(),
                    site.currency(),
                    site.historicalPrice(),
                    site.substitution(),
                    forecast.loadKw(),
                    forecast.renewableKw(),
                    forecast.gridPrice(),
                    opening.beliefs().size(),
                    opening.warmStartFrom(),
                    inputsDigest,
                    opening.continuity(),
                    site.deviation(),
                    opening.records());
        }
    }

    /** A round's prices stand. Its offers follow, with ids that hold the token. */
    record Priced(UUID clearing, int round, String token, Quote quote) implements Part {}

    /** Where a message lies on an aggregator's responses topic, and when it was put there. */
    record Source(String aggregator, int partition, long offset, Instant at) {}

    /** A response to an open offer came in. Its place in the journal decides whether it is the first, and in time. */
    record Received(Source source, OfferId offer, Response responseKw) implements Entry {}

    /**
     * A message did not count.
     *
     * @param excerpt how the message began
     * @param unrecordedBefore the rejections since the last recorded one that a flood kept from being recorded
     */
    record Rejected(
            Source source,
            @Nullable String offerId,
            Fault fault,
            @Nullable String excerpt,
            long unrecordedBefore) implements Entry {}

    /** No later response to the round counts. */
    record DeadlinePassed(UUID clearing, int round) implements Step {}

    /** What an aggregator was offered in a round, and is bound to. */
    @Buildable
    record Bound(
            UUID clearing,
            int round,
            String aggregator,
            boolean answered,
            ByCarrier<Series> baselineKw,
            Map<Programme, Double> maxRates,
            Response expectedKw,
            Response responseKw,
            Bill bill,
            Map<Programme, Restrictions> restrictions,
            boolean passive)
            implements Part {
        public Bound {
            restrictions = Programme.ordered(requireNonNullElse(restrictions, Map.of()));
        }

        /** @deprecated Use {@link EntryBoundBuilder}. */
        @Deprecated
        @SuppressWarnings("InlineMeSuggester") // Callers should move to the builder.
        public Bound(
                UUID clearing,
                int round,
                String aggregator,
                boolean answered,
                ByCarrier<Series> baselineKw,
                Map<Programme, Double> maxRates,
                Response expectedKw,
                Response responseKw,
                Bill bill) {
            this(
                    clearing,
                    round,
                    aggregator,
                    answered,
                    baselineKw,
                    maxRates,
                    expectedKw,
                    responseKw,
                    bill,
                    Map.of(),
                    false);
        }

        public static Bound of(UUID clearing, Position position) {
            Offer offer = position.offer();
            return new Bound(
                    clearing,
                    offer.round(),
                    offer.aggregator(),
                    position.answered(),
                    offer.baselineKw(),
                    offer.maxRates(),
                    position.expected(),
                    position.response(),
                    position.bill(),
                    offer.restrictions(),
                    offer.passive());
        }
    }

    /** The round is whole. Its totals are null if the plant cannot serve its load. */
    @Buildable
    record Closed(
            UUID clearing,
            Instant at,
            int round,
            int aggregators,
            ByCarrier<Series> expectedLoadKw,
            ByCarrier<Series> confirmedLoadKw,
            double mapePercent,
            @Nullable Totals totals,
            double laterCost,
            @Nullable Double responseErrorPercent)
            implements Step {

        /** @deprecated Use {@link EntryClosedBuilder}. */
        @Deprecated
        @SuppressWarnings("InlineMeSuggester") // Callers should move to the builder.
        public Closed(
                UUID clearing,
                Instant at,
                int round,
                int aggregators,
                ByCarrier<Series> expectedLoadKw,
                ByCarrier<Series> confirmedLoadKw,
                double mapePercent,
                @Nullable Totals totals) {
            this(clearing, at, round, aggregators, expectedLoadKw, confirmedLoadKw, mapePercent, totals, 0, null);
        }

        public static Closed of(UUID clearing, Round round, Instant at) {

            return new Closed(
                    clearing,
                    at,
                    round.number(),
                    round.positions().size(),
                    round.expectedLoadKw(),
                    round.confirmedLoadKw(),
                    round.mapePercent(),
                    round.totals(),
                    round.laterCost(),
                    round.responseErrorPercent());
        }
    }

    /** The operator wants the clearing to stop. It then fails, unless it has settled first. */
    record Abandoned(UUID clearing) implements Step {}

    /** The day is cleared on a round, and the awards are out. */
    @Buildable
    record Settled(
            UUID clearing,
            Instant at,
            int round,
            Settlement settlement,
            List<String> notices,
            @Nullable Savings savings)
            implements End {

        public Settled {
            notices = List.copyOf(requireNonNullElse(notices, List.of()));
        }

        /** @deprecated Use {@link EntrySettledBuilder}. */
        @Deprecated
        @SuppressWarnings("InlineMeSuggester") // Callers should move to the builder.
        public Settled(UUID clearing, Instant at, int round, Settlement settlement) {
            this(clearing, at, round, settlement, List.of(), null);
        }
    }

    /** The day could not be cleared. After {@link Settled} it withdraws the awards of a day that could not be stored. */
    record Failed(UUID clearing, Instant at, String reason) implements End {}

    /** An entry about a day as it is delivered. */
    sealed interface OfDay extends Entry {
        UUID id();

        String site();

        LocalDate day();
    }

    /**
     * Readings of the aggregators' meters.
     *
     * @param last false if more of the same lot follow, so that no statement is made of a part
     */
    @Buildable
    record Metered(
            UUID id,
            String site,
            LocalDate day,

            @JsonSerialize(using = PackedReadings.Writer.class) @JsonDeserialize(using = PackedReadings.Reader.class)
            List<Readings> readings,

            boolean last)
            implements OfDay {

        public static List<Metered> of(String site, LocalDate day, List<Readings> readings) {
            List<List<Readings>> parts = PackedReadings.parts(readings);
            return IntStream.range(0, parts.size())
                    .mapToObj(part ->
                            new Metered(UUID.randomUUID(), site, day, parts.get(part), part == parts.size() - 1))
                    .toList();
        }

        @Override
        public int version() {
            return PackedReadings.arePacked(readings) || readings.stream().anyMatch(Readings::hasRemarks) ? 2 : 1;
        }
    }

    /** A decision on how a day's readings are billed. */
    record Ruled(UUID id, String site, LocalDate day, Instant at, Ruling ruling) implements OfDay {

        /** A ruling that is made once for a day has one id, whoever makes it. */
        public static Ruled of(String site, LocalDate day, Instant at, Ruling ruling) {
            UUID id = ruling.kind() == Ruling.Kind.ACCEPT
                    ? UUID.randomUUID()
                    : idOf(site, day, ruling.kind() + "/" + ruling.aggregator());
            return new Ruled(id, site, day, at.truncatedTo(ChronoUnit.MILLIS), ruling);
        }

        @Override
        public int version() {
            return 2;
        }
    }

    /**
     * A month's amounts are fixed as the statements before this entry have them.
     *
     * @param day the month's first
     */
    record MonthClosed(UUID id, String site, LocalDate day, Instant at) implements OfDay {

        @Override
        public int version() {
            return 2;
        }
    }

    /**
     * Some aggregators' part of a version of a day's statement. All its parts share an id and one transaction.
     *
     * @param digest of the whole statement, which tells whether later readings change it
     * @param outturn in the last part, if it could be worked out
     * @param sequence that of the day's last readings or ruling that it counts
     */
    @Buildable
    record Stated(
            UUID id,
            String site,
            LocalDate day,
            int statementVersion,
            UUID clearing,
            Instant at,
            String currency,
            String digest,
            List<Delivery> deliveries,
            boolean last,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            Outturn outturn,

            @JsonInclude(JsonInclude.Include.NON_DEFAULT) int sequence)
            implements OfDay {

        /** @deprecated Use {@link EntryStatedBuilder}. */
        @Deprecated
        @SuppressWarnings("InlineMeSuggester") // Callers should move to the builder.
        public Stated(
                UUID id,
                String site,
                LocalDate day,
                int statementVersion,
                UUID clearing,
                Instant at,
                String currency,
                String digest,
                List<Delivery> deliveries,
                boolean last) {
            this(id, site, day, statementVersion, clearing, at, currency, digest, deliveries, last, null, 0);
        }

        @Override
        public int version() {
            return deliveries.stream().allMatch(each -> each.exportedKwh() == 0 && each.estimatedKwh() == null) ? 1 : 2;
        }
    }

    /**
     * Reports for a site's timeline.
     *
     * @param day the first whose plan they may change
     * @param updateFollows whether that day is about to be planned again in any case
     */
    record Reported(UUID id, String site, LocalDate day, Instant at, List<PlantEvent> events, boolean updateFollows)
            implements OfDay {
        @Override
        public int version() {
            return 2;
        }
    }

    /**
     * Columns of a day's forecast, which win over the market's own.
     *
     * @param fetched whether they are from a feed, and so give way to the operator's
     * @param replaces whether the day's earlier columns are dropped, but for its grid prices
     */
    @Buildable
    record Supplied(
            UUID id, String site, LocalDate day, Instant at, DayColumns columns, boolean fetched, boolean replaces)
            implements OfDay {
        @Override
        public int version() {
            return 2;
        }
    }

    /**
     * A line of a site's log. It changes nothing else.
     *
     * @param actor who did what it tells of, or null for the schedule
     */
    record Noted(
            UUID id,
            String site,
            LocalDate day,
            Instant at,
            @Nullable String actor,
            String text) implements OfDay {
        /** The schedule says a thing once for a day, whichever replica says it. */
        public static Noted bySchedule(String site, LocalDate day, Instant at, String text) {
            return new Noted(idOf(site, day, text), site, day, at, null, text);
        }

        @Override
        public int version() {
            return 2;
        }
    }

    /** The operator has news of a day, and wants the rest of it planned again. */
    record Updated(UUID id, String site, LocalDate day, Update update) implements OfDay {}

    /** {@link Updated} in its short form. */
    record UpdatedPacked(UUID id, String site, LocalDate day, String update) implements OfDay {
        @Override
        public int version() {
            return 2;
        }
    }

    /** {@link Replanned} in its short form: how the plan differs from that of the entry {@code base}, or all of it if that is null. */
    record ReplannedPacked(
            UUID id,
            String site,
            LocalDate day,
            Instant at,
            UUID clearing,
            @Nullable UUID base,
            String plan) implements OfDay {
        @Override
        public int version() {
            return 2;
        }
    }

    /** The answer to the update with the same id: the day's plan from a clearing, or why there is none. */
    @Buildable
    record Replanned(
            UUID id,
            String site,
            LocalDate day,
            Instant at,
            @Nullable UUID clearing,
            @Nullable DayPlan plan,
            @Nullable String failure)
            implements OfDay {}
}
