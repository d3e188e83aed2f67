package io.deadband.http;

import java.util.Locale;

/** Who may do what over HTTP. An operator may do all that an analyst may. */
enum Role {
    /** Reads. */
    ANALYST,
    /** Also sends forecasts. */
    OPERATOR;

    boolean includes(Role other) {
        return compareTo(other) >= 0;
    }

    /** The name in an OIDC token's groups. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
