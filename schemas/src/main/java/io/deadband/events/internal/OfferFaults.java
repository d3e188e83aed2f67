package io.deadband.events.internal;

import io.deadband.response.Fault;

/** Why a response cannot count for the offer that it names, whichever way it came. */
public final class OfferFaults {
    public static final Fault NOT_OPEN = Fault.of("offer_id", "names no open offer: it is unknown or closed");
    public static final Fault ANOTHERS = Fault.of("offer_id", "names another aggregator's offer");
    public static final Fault ANSWERED = Fault.of(
            "offer_id", "names an offer that is closed, since it already has a valid response; the first one counts");

    private OfferFaults() {}
}
