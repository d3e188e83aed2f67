package io.deadband.events;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import io.deadband.clearing.Position;
import io.deadband.delivery.Charges;
import io.deadband.market.ByCarrier;
import io.deadband.market.Series;
import io.deadband.market.Slots;
import io.deadband.response.Offer;
import io.deadband.response.Response;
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
            double referenceBill)
            implements Notice {

        public static Award of(UUID clearingId, OfferId id, Position position, String currency) {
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
                    position.bill().referenceBill());
        }
    }

    /** The day's settled tariff, for a passive aggregator, which is held to nothing. */
    record Prices(
            UUID clearingId,
            String site,
            LocalDate day,
            String aggregator,
            String currency,
            int slotMinutes,
            List<OffsetDateTime> slots,
            ByCarrier<Series> prices,
            ByCarrier<Series> incentives)
            implements Notice {
        public static Prices of(UUID clearingId, String site, Offer offer, String currency) {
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
                    offer.tariff().incentives());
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

    /** The clearing failed, which frees the aggregator from all of it. An earlier clearing's award still stands. */
    record Cancellation(UUID clearingId, String site, LocalDate day, String aggregator) implements Notice {}

    /**
     * What the aggregator pays for a day, by its meters. A later version replaces it.
     *
     * @param change since the version before, or null for the first
     */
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
            ByCarrier<Series> deliveredKw)
            implements Notice {}
}
