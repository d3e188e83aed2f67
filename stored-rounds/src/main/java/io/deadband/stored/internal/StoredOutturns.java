package io.deadband.stored.internal;

import io.deadband.delivery.DeliveryRecords;
import io.deadband.delivery.Outturn;
import io.deadband.delivery.internal.Restatement;
import io.deadband.response.Belief;
import io.deadband.response.Offer;
import io.deadband.site.Forecast;
import io.deadband.site.PlantState;
import io.deadband.site.Site;
import io.deadband.stored.StoredPlans;
import io.deadband.stored.StoredPosition;
import io.deadband.stored.StoredRound;
import io.deadband.stored.StoredRounds;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import org.jdbi.v3.core.Handle;
import org.jspecify.annotations.Nullable;

/** Reads what the meters made of a day, and what that is worked out from, on one connection. */
public final class StoredOutturns {

    /** A settled day, and the last plan that was made while it ran. */
    public record Settled(Restatement restatement, Restatement.@Nullable Replanned replanned) {}

    private record Row(
            StoredRound.Id settled,
            StoredRound.Id last,
            Site site,
            Forecast forecast,
            DeliveryRecords records,
            int replans) {}

    private final Handle handle;

    public StoredOutturns(Handle handle) {
        this.handle = handle;
    }

    public Optional<Outturn> of(String site, LocalDate day, int version) {
        return handle.select(
                        "select * from market.outturn where site = ? and day = ? and version = ?", site, day, version)
                .map((row, context) -> new Outturn(
                        row.getDouble("plant_cost"),
                        row.getInt("replans"),
                        row.getObject("saved", Double.class),
                        row.getObject("saved_margin", Double.class)))
                .findOne();
    }

    /** None for a day that was never cleared, or only by version 0.1, which kept too little of the plant. */
    public Optional<Settled> settled(UUID clearing) {
        return handle.select("""
        select a.clearing_id, a.site_terms, a.forecast, e.round, c.rounds, c.opening_state, c.delivery_records,
               (select count(*) from market.replan r where r.clearing_id = c.id) as replans
        from market.day_ahead a join market.clearing c on c.id = a.clearing_id join market.settlement e using (clearing_id)
        where a.clearing_id = ? and a.dispatch is not null""", clearing)
                .map((row, context) -> {
                    var columns = new Columns(row);
                    Site site = columns.json("site_terms", Site.class);
                    return new Row(
                            StoredRounds.idOf(row),
                            new StoredRound.Id(clearing, row.getInt("rounds")),
                            site,
                            new StoredTimeline(handle, site.id())
                                    .knownTo(clearing)
                                    .limiting(columns.json("forecast", Forecast.class), site)
                                    .withOpening(columns.json("opening_state", PlantState.class)),
                            columns.json("delivery_records", DeliveryRecords.class),
                            row.getInt("replans"));
                })
                .findOne()
                .map(row -> new Settled(
                        restatement(row),
                        new StoredPlans(handle)
                                .latest(row.site().id(), row.forecast().day())
                                .map(plan -> new Restatement.Replanned(plan, row.replans()))
                                .orElse(null)));
    }

    private Restatement restatement(Row row) {
        var stored = new StoredRounds(handle);
        List<StoredRound> round = stored.rounds(List.of(row.settled()));
        Function<StoredPosition, StoredRounds.Whose> atTheEnd = position ->
                new StoredRounds.Whose(row.last(), position.answer().offer().aggregator());
        List<StoredPosition> positions = stored.positions(round);
        Map<StoredRounds.Whose, Belief> beliefs =
                stored.beliefs(positions.stream().map(atTheEnd).toList());
        return new Restatement(
                row.site(),
                row.forecast(),
                round.get(0).method().stimuli(),
                positions.stream()
                        .map(position -> {
                            Offer offer = position.answer().offer();
                            return new Restatement.Part(
                                    position.answer(),
                                    beliefs.getOrDefault(atTheEnd.apply(position), new Belief(Map.of())),
                                    !position.answered() && !offer.passive(),
                                    row.records().of(offer.aggregator()));
                        })
                        .toList());
    }
}
