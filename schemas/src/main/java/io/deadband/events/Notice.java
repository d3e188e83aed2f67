package io.deadband.events;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import io.deadband.clearing.Position;
import io.deadband.delivery.Charges;
import io.deadband.internal.Buildable;
import io.deadband.market.ByCarrier;
import io.deadband.market.Series;
import io.deadband.market.Slots;
import io.deadband.market.Substitution;
import io.deadband.response.Offer;
import io.deadband.response.Response;
import io.deadband.site.Site;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A message on {@code deadband.notices.<id>}; see {@code notice.schema.json}. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
@JsonSubTypes({
    @JsonSubTypes.Type(value = Notice.Award.class, name = "award"),
    @JsonSubTypes.Type(value = Notice.Rejection.class, name = "rejection"),
    @JsonSubTypes.Type(value = Notice.Cancellation.class, name = "cancellation"),
    @JsonSubTypes.Type(value = Notice.Prices.class, name = "prices"),
    @JsonSubTypes.Type(value = Notice.Statement.class, name = "statement")
})
public sealed interface Notice {

    String aggregator();

    @JsonProperty(access = JsonProperty.Access.READ_ONLY)
    default int schemaVersion() {
        return OfferEvent.SCHEMA_VERSION;
    }

    /** The day is settled on one round. The aggregator is held to that round's response, and freed from the others. */
    @Buildable
    record Award(
            UUID clearingId,
            String offerId,
            String site,
            LocalDate day,
            int round,
            String aggregator,
            String currency,
            int slotMinutes,
            List<OffsetDateTime> slots,
            ByCarrier<Series> prices,
            ByCarrier<Series> incentives,
            boolean answered,
            Response responseKw,
            double bill,
            double referenceBill,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            ByCarrier<Series> baselineKw,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            Substitution substitution,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            BillingTerms billing)
            implements Notice {

        /** @deprecated Use {@link NoticeAwardBuilder}. */
        @Deprecated
        @SuppressWarnings("InlineMeSuggester") // Callers should move to the builder.
        public Award(
                UUID clearingId,
                String offerId,
                String site,
                LocalDate day,
                int round,
                String aggregator,
                String currency,
                int slotMinutes,
                List<OffsetDateTime> slots,
                ByCarrier<Series> prices,
                ByCarrier<Series> incentives,
                boolean answered,
                Response responseKw,
                double bill,
                double referenceBill) {
            this(
                    clearingId,
                    offerId,
                    site,
                    day,
                    round,
                    aggregator,
                    currency,
                    slotMinutes,
                    slots,
                    prices,
                    incentives,
                    answered,
                    responseKw,
                    bill,
                    referenceBill,
                    null,
                    null,
                    null);
        }

        public static Award of(UUID clearingId, OfferId id, Position position, Site site) {
            return of(
                    clearingId,
                    id,
                    position,
                    site.currency(),
                    BillingTerms.of(site, position.offer().slots()));
        }

        /** @deprecated It drops the terms of billing. */
        @Deprecated
        public static Award of(UUID clearingId, OfferId id, Position position, String currency) {
            return of(clearingId, id, position, currency, null);
        }

        private static Award of(
                UUID clearingId, OfferId id, Position position, String currency, @Nullable BillingTerms billing) {
            Offer offer = position.offer();
            Slots slots = offer.slots();
            return new Award(
                    clearingId,
                    id.toString(),
                    id.site(),
                    slots.date(),
                    offer.round(),
                    offer.aggregator(),
                    currency,
                    slots.minutes(),
                    slots.starts(),
                    offer.tariff().prices(),
                    offer.tariff().incentives(),
                    position.answered(),
                    position.response(),
                    position.bill().bill(),
                    position.bill().referenceBill(),
                    offer.baselineKw(),
                    offer.substitution(),
                    billing);
        }
    }

    /**
     * The day's settled tariff, for a passive aggregator, which is held to nothing.
     *
     * @param expectedKw the response that the operator expects, on which any incentive is paid
     */
    @Buildable
    record Prices(
            UUID clearingId,
            String site,
            LocalDate day,
            String aggregator,
            String currency,
            int slotMinutes,
            List<OffsetDateTime> slots,
            ByCarrier<Series> prices,
            ByCarrier<Series> incentives,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            ByCarrier<Series> baselineKw,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            Substitution substitution,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            Response expectedKw,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            BillingTerms billing)
            implements Notice {

        /** @deprecated Use {@link NoticePricesBuilder}. */
        @Deprecated
        @SuppressWarnings("InlineMeSuggester") // Callers should move to the builder.
        public Prices(
                UUID clearingId,
                String site,
                LocalDate day,
                String aggregator,
                String currency,
                int slotMinutes,
                List<OffsetDateTime> slots,
                ByCarrier<Series> prices,
                ByCarrier<Series> incentives) {
            this(
                    clearingId,
                    site,
                    day,
                    aggregator,
                    currency,
                    slotMinutes,
                    slots,
                    prices,
                    incentives,
                    null,
                    null,
                    null,
                    null);
        }

        public static Prices of(UUID clearingId, Position position, Site site) {
            Offer offer = position.offer();
            return of(
                    clearingId,
                    site.id(),
                    offer,
                    site.currency(),
                    position.response(),
                    BillingTerms.of(site, offer.slots()).ofAPassiveOne());
        }

        /** @deprecated It drops the terms of billing. */
        @Deprecated
        public static Prices of(UUID clearingId, String site, Offer offer, String currency) {
            return of(clearingId, site, offer, currency, null, null);
        }

        private static Prices of(
                UUID clearingId,
                String site,
                Offer offer,
                String currency,
                @Nullable Response expectedKw,
                @Nullable BillingTerms billing) {
            Slots slots = offer.slots();
            return new Prices(
                    clearingId,
                    site,
                    slots.date(),
                    offer.aggregator(),
                    currency,
                    slots.minutes(),
                    slots.starts(),
                    offer.tariff().prices(),
                    offer.tariff().incentives(),
                    offer.baselineKw(),
                    offer.substitution(),
                    expectedKw,
                    billing);
        }
    }

    /** A message on the aggregator's responses topic did not count. */
    record Rejection(
            String aggregator,
            @Nullable String offerId,
            int responsePartition,
            long responseOffset,
            @Nullable String field,
            @Nullable Integer slot,
            String reason)
            implements Notice {}

    /**
     * The aggregator is freed from all of a clearing: it failed, or the day was cleared anew without this aggregator. After
     * a failure, an earlier clearing's award still stands.
     */
    record Cancellation(UUID clearingId, String site, LocalDate day, String aggregator) implements Notice {}

    /**
     * What the aggregator pays for a day, by its meters. A later version replaces it.
     *
     * @param change since the version before, or null for the first
     * @param estimatedKwh the part of its load that is an estimate, or null if no time was estimated
     */
    @Buildable
    record Statement(
            UUID clearingId,
            String site,
            LocalDate day,
            String aggregator,
            int version,
            String currency,
            BigDecimal energy,
            BigDecimal incentive,
            BigDecimal deviation,
            BigDecimal amount,
            @Nullable Charges change,
            ByCarrier<Series> meteredKw,
            ByCarrier<Series> deliveredKw,
            double exportedKwh,
            @Nullable Double estimatedKwh,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            BigDecimal referenceAmount)
            implements Notice {

        /** @deprecated Use {@link NoticeStatementBuilder}. */
        @Deprecated
        @SuppressWarnings("InlineMeSuggester") // Callers should move to the builder.
        public Statement(
                UUID clearingId,
                String site,
                LocalDate day,
                String aggregator,
                int version,
                String currency,
                BigDecimal energy,
                BigDecimal incentive,
                BigDecimal deviation,
                BigDecimal amount,
                @Nullable Charges change,
                ByCarrier<Series> meteredKw,
                ByCarrier<Series> deliveredKw) {
            this(
                    clearingId,
                    site,
                    day,
                    aggregator,
                    version,
                    currency,
                    energy,
                    incentive,
                    deviation,
                    amount,
                    change,
                    meteredKw,
                    deliveredKw,
                    0,
                    null,
                    null);
        }
    }
}
