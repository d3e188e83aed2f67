package io.deadband.http;

import io.vertx.ext.web.RoutingContext;
import org.jspecify.annotations.Nullable;

/**
 * Who a request is from.
 *
 * @param role null for a person whom the provider knows, but who has neither role
 * @param token what proves the role to another of the services
 * @param name as the provider vouches for it, or null for a token that is shared
 */
record Caller(@Nullable Role role, String token, @Nullable String name) {
    boolean may(Role needed) {
        return role != null && role.includes(needed);
    }

    void attachTo(RoutingContext request) {
        request.put(Caller.class.getName(), this);
    }

    static Caller of(RoutingContext request) {
        return request.get(Caller.class.getName());
    }

    @Override
    public String toString() {
        return String.valueOf(role);
    }
}
