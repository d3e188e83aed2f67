package io.deadband.http.internal;

import io.deadband.http.Problem;
import io.smallrye.mutiny.Uni;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerRequest;

/** Reads a body that an outsider sends. No thread waits for it, and no more than a limit is ever held. */
public final class SmallBody {
    private SmallBody() {}

    /** Fails with a 413 past the limit. */
    public static Uni<byte[]> read(HttpServerRequest request, int maxBytes) {
        return Uni.createFrom().emitter(read -> {
            Buffer body = Buffer.buffer();
            if (request.isEnded()) {
                read.complete(body.getBytes());
                return;
            }
            request.exceptionHandler(read::fail)
                    .endHandler(end -> read.complete(body.getBytes()))
                    .handler(part -> {
                        if (body.length() + part.length() <= maxBytes) {
                            body.appendBuffer(part);
                        } else {
                            request.handler(rest -> {});
                            read.fail(Problem.of(413, "the body is over the size limit of " + maxBytes + " bytes")
                                    .toException());
                        }
                    });
            if ("100-continue".equalsIgnoreCase(request.getHeader(HttpHeaders.EXPECT))) {
                request.response().writeContinue();
            }
            request.resume();
        });
    }
}
