package io.deadband.system;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SchemaValidatorsConfig;
import com.networknt.schema.SpecVersion;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** The specification's own YAML, which is others' work and so is not in the repository. */
final class OpenAdrSpec {
    /** Without it, replies are checked only by the tests' own assertions. */
    static final Path FILE = Cli.HOME.resolve(
            System.getenv().getOrDefault("OPENADR_SPEC", "../shared/data/openadr-3.1.0/openadr3.yaml"));

    private static final JsonNode SPEC = read();

    private OpenAdrSpec() {}

    private static JsonNode read() {
        try {
            JsonNode spec = Files.exists(FILE) ? new YAMLMapper().readTree(FILE.toFile()) : null;
            if (spec != null) {
                // No ven could have both this type and that of its metadata.
                ((ObjectNode) spec.at("/components/schemas/BlVenRequest/properties")).remove("objectType");
            }
            return spec;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** How a reply departs from the schema for its route and status. An error must be a problem. */
    static List<String> breaches(HttpResponse<String> reply) {
        return breaches(
                reply.uri().getPath().substring(Tenancy.OPENADR.length()),
                reply.request().method().toLowerCase(Locale.ROOT),
                reply.statusCode(),
                Web.json(reply));
    }

    static List<String> breaches(String path, String method, int status, JsonNode body) {
        if (SPEC == null) {
            return List.of();
        }
        JsonNode described = SPEC.get("paths").properties().stream()
                .filter(route -> path.matches(route.getKey().replaceAll("\\{\\w+}", "[^/]+")))
                .map(route -> route.getValue().at("/" + method + "/responses/" + status))
                .findFirst()
                .orElse(SPEC.path("none"));
        JsonNode schema = status == 200 ? described.findValue("schema") : SPEC.at("/components/schemas/problem");
        ObjectNode whole = ((ObjectNode) schema.deepCopy()).set("components", SPEC.get("components"));
        return JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V4)
                .getSchema(
                        whole,
                        SchemaValidatorsConfig.builder()
                                .formatAssertionsEnabled(true)
                                .nullableKeywordEnabled(true)
                                .build())
                .validate(body)
                .stream()
                .map(Object::toString)
                .toList();
    }
}
