package io.deadband.history.internal.openadr;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.deadband.events.Json;
import io.deadband.http.Problem;
import io.deadband.http.ReachedAt;
import io.deadband.http.internal.AggregatorTokens;
import io.deadband.http.internal.Credentials;
import io.deadband.http.internal.SmallBody;
import io.netty.handler.codec.http.QueryStringDecoder;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.net.URLDecoder;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

/** OAuth 2's grant of client credentials. The client's id is the aggregator's, and its secret is the aggregator's token. */
@Path(Oadr.BASE + "/auth")
@Produces(MediaType.APPLICATION_JSON)
public class AuthResource {
    private static final Duration LIFE = Duration.ofHours(1);
    private static final int FORM_BYTES = 16 * 1024;

    /** Where to log in. */
    public record Server(@JsonProperty("tokenURL") String url) {}

    /** It has no scope, at which ElaadNL's client would fail. */
    record Token(String accessToken, String tokenType, long expiresIn) {}

    /** OpenADR asks for a problem, and OAuth's libraries for an error. */
    record Refusal(@JsonUnwrapped Problem problem, String error, String errorDescription) {}

    private final AggregatorTokens tokens;
    private final Clock clock;

    AuthResource(AggregatorTokens tokens, Clock clock) {
        this.tokens = tokens;
        this.clock = clock;
    }

    @GET
    @Path("/server")
    @Operation(hidden = true)
    public Server server(RoutingContext request) {
        return new Server(ReachedAt.origin(request.request())
                        .orElseThrow(() ->
                                Problem.of(400, "the Host header names no host").toException())
                + Oadr.BASE + "/auth/token");
    }

    @POST
    @Path("/token")
    @Consumes(MediaType.WILDCARD)
    @Operation(hidden = true)
    public Uni<Response> token(RoutingContext request) {
        return SmallBody.read(request.request(), FORM_BYTES).map(body -> {
            try {
                return grant(
                        new QueryStringDecoder(new String(body, UTF_8), false).parameters(),
                        request.request().getHeader("Authorization"));
            } catch (IllegalArgumentException e) {
                return refuse(400, "invalid_request", "the body is not a URL-encoded form");
            }
        });
    }

    private Response grant(Map<String, List<String>> form, @Nullable String authorization) {
        Function<String, String> field =
                name -> form.getOrDefault(name, List.of("")).get(0);
        if (!field.apply("grant_type").equals("client_credentials")) {
            return refuse(
                    400,
                    field.apply("grant_type").isEmpty() ? "invalid_request" : "unsupported_grant_type",
                    "send a URL-encoded form whose grant_type is client_credentials");
        }
        Credentials client = Credentials.in(authorization)
                .filter(basic -> basic.user() != null)
                .orElseGet(() -> new Credentials(field.apply("client_id"), field.apply("client_secret")));
        return secrets(client.secret())
                .filter(secret -> tokens.holderOf(secret).equals(Optional.ofNullable(client.user())))
                .findFirst()
                .flatMap(secret -> tokens.accessToken(secret, clock.instant().plus(LIFE)))
                .map(token -> Response.ok(Json.write(new Token(token, "Bearer", LIFE.toSeconds())))
                        .header("Cache-Control", "no-store")
                        .build())
                .orElseGet(() -> refuse(
                        401, "invalid_client", "client_id must be an aggregator's id, and client_secret its token"));
    }

    /** OAuth has a client URL-encode its secret for HTTP Basic, and many do not. */
    private static Stream<String> secrets(String given) {
        return given.matches("(?s).*%(?!\\p{XDigit}{2}).*")
                ? Stream.of(given)
                : Stream.of(given, URLDecoder.decode(given, UTF_8));
    }

    private static Response refuse(int status, String error, String why) {
        return Response.status(status)
                .type(MediaType.APPLICATION_JSON)
                .header("WWW-Authenticate", status == 401 ? "Basic realm=\"Deadband\"" : null)
                .entity(Json.write(new Refusal(Problem.of(status, why), error, why)))
                .build();
    }
}
