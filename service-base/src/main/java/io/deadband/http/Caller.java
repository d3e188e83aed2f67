package io.deadband.http;

import io.vertx.ext.web.RoutingContext;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Who a request is from.
 *
 * @param role null for one who has neither role
 * @param token what proves the role to another of the services
 * @param name as the provider vouches for it, or null for a token that is shared
 * @param aggregators those whose own data it opens
 */
record Caller(@Nullable Role role, String token, @Nullable String name, Set<String> aggregators) {
    /** One who reads prices that are open to all. */
    static final Caller ANYBODY = new Caller(null, "", null, Set.of());

    static Caller ofAggregator(String id, String token) {
        return new Caller(null, token, null, Set.of(id));
    }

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
