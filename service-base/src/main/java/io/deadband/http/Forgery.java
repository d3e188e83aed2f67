package io.deadband.http;

import io.vertx.core.MultiMap;
import java.util.Objects;

/** A browser adds a stored password or a login cookie to a request from any site, so those alone must change nothing. */
final class Forgery {
    /** Another site's page cannot set this without a leave that no service gives. */
    static final String HEADER = "X-Requested-With";

    private Forgery() {}

    static boolean isRuledOut(MultiMap headers) {
        String from = headers.get("Sec-Fetch-Site");
        return Objects.toString(headers.get("Authorization"), "").matches("(?i)Bearer +\\S.*")
                || (headers.contains(HEADER) && (from == null || from.equals("same-origin")));
    }
}
