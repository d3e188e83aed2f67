package io.deadband.events;

import io.deadband.response.Response;

/** A message on {@code deadband.responses.<id>}; see {@code response.schema.json}. {@link ResponseReader} reads it. */
public record ResponseEvent(int schemaVersion, String offerId, Response responseKw) {

    public ResponseEvent(String offerId, Response responseKw) {
        this(OfferEvent.SCHEMA_VERSION, offerId, responseKw);
    }
}
