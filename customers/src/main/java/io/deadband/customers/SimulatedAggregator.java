package io.deadband.customers;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.deadband.internal.Buildable;
import io.deadband.market.Hourly;
import io.deadband.market.Programme;
import io.deadband.market.Series;
import io.deadband.response.Answer;
import io.deadband.response.Curve;
import io.deadband.response.Offer;
import io.deadband.response.Response;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An aggregator whose customers answer each offer with the response that costs them least in bill plus discomfort.
 *
 * @param delivers the part of each promise that it keeps on the day, or null for all of it
 * @param meterNoise on each reading of its simulated meters, or null for none
 */
@Buildable
public record SimulatedAggregator(
        String id,
        List<CustomerGroup> customers,
        Noise noise,
        List<Drift> drift,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Double delivers,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) List<Block> blocks,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Noise meterNoise) {
    private static final Discomfort NO_DISCOMFORT = new Discomfort(Hourly.constant(0), Hourly.constant(0));
    private static final double NEGLIGIBLE_KW = 1e-9;

    public SimulatedAggregator {
        customers = List.copyOf(customers);
        drift = List.copyOf(drift);
        blocks = List.copyOf(requireNonNullElse(blocks, List.of()));
    }

    /** @deprecated Use {@link SimulatedAggregatorBuilder}. */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester") // Callers should move to the builder.
    public SimulatedAggregator(String id, List<CustomerGroup> customers, Noise noise, List<Drift> drift) {
        this(id, customers, noise, drift, null, List.of(), null);
    }

    /** What it really does on the day. A passive one has promised nothing, and answers to the prices. */
    public Response deliver(Answer award) {
        return (award.offer().passive() ? answer(award.offer()) : award.response())
                .times(requireNonNullElse(delivers, 1.0));
    }

    /** One that is exact and never changes. */
    public SimulatedAggregator(String id, List<CustomerGroup> customers) {
        this(id, customers, Noise.NONE, List.of(), null, List.of(), null);
    }

    /** The sum of the groups' optima in each programme on offer. */
    public Response answer(Offer offer) {
        return new Response(Programme.map(
                offer.maxRates().keySet(),
                programme -> blocksOf(programme)
                        .map(block -> block.answer(offer))
                        .reduce(noise.disturb(sum(optima(programme, offer), offer), programme, offer), Series::plus)));
    }

    /** A group's true curves on the offer's day, one a slot. Their caps are zero if it takes no part in the programme. */
    public List<Curve> curves(CustomerGroup group, Programme programme, Offer offer) {
        double share = group.discomfort().containsKey(programme) ? group.share() : 0;
        return discomfortOf(group, programme, offer)
                .curves(offer.capKw(programme).times(share), offer.slots());
    }

    /**
     * What a response costs the customers over the day, in money. It is split among the groups as their optima are,
     * and by their shares in a slot where those come to nothing.
     */
    public double discomfort(Offer offer, Response response) {
        return response.kw().entrySet().stream()
                .mapToDouble(entry -> discomfort(entry.getKey(), entry.getValue(), offer))
                .sum();
    }

    private Stream<Block> blocksOf(Programme programme) {
        return blocks.stream().filter(block -> block.programme() == programme);
    }

    private double discomfort(Programme programme, Series responseKw, Offer offer) {
        Series kw = responseKw;
        double money = 0;
        for (Block block : blocksOf(programme).toList()) {
            kw = kw.minus(block.answer(offer));
            money += block.price() * offer.slots().hours() * block.answer(offer).sum();
        }
        return money + discomfortOfGroups(programme, kw, offer);
    }

    private double discomfortOfGroups(Programme programme, Series kw, Offer offer) {
        List<CustomerGroup> groups = takingPart(programme);
        List<Series> optima = optima(programme, offer);
        Series total = sum(optima, offer);
        double shares = groups.stream().mapToDouble(CustomerGroup::share).sum();
        double money = 0;
        for (int i = 0; i < groups.size(); i++) {
            CustomerGroup group = groups.get(i);
            Series own = optima.get(i);
            Series part = Series.tabulate(
                    kw.size(),
                    slot -> Math.abs(total.get(slot)) > NEGLIGIBLE_KW
                            ? own.get(slot) * kw.get(slot) / total.get(slot)
                            : own.get(slot) + kw.get(slot) * group.share() / shares);
            money += discomfortOf(group, programme, offer).of(part, offer.slots());
        }
        return money;
    }

    private List<CustomerGroup> takingPart(Programme programme) {
        return customers.stream()
                .filter(group -> group.share() > 0 && group.discomfort().containsKey(programme))
                .toList();
    }

    private List<Series> optima(Programme programme, Offer offer) {
        Series gain = offer.gain(programme);
        return takingPart(programme).stream()
                .map(group -> Curve.respondToGain(
                        programme,
                        curves(group, programme, offer),
                        gain,
                        offer.restrictions(programme).times(group.share()),
                        offer.slots().hours()))
                .toList();
    }

    private Discomfort discomfortOf(CustomerGroup group, Programme programme, Offer offer) {
        Discomfort discomfort = group.discomfort().getOrDefault(programme, NO_DISCOMFORT);
        for (Drift period : drift) {
            if (period.covers(offer.slots().date())) {
                discomfort = discomfort.scaled(period.a(), period.b());
            }
        }
        return discomfort;
    }

    private static Series sum(List<Series> parts, Offer offer) {
        return parts.stream().reduce(Series.zeros(offer.slots().count()), Series::plus);
    }
}
