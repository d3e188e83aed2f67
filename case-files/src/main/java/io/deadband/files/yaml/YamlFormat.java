package io.deadband.files.yaml;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import io.deadband.files.Limits;
import io.deadband.files.Problems;
import io.deadband.files.Upload;
import io.deadband.files.text.Decoded;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;

/** A kind of YAML file, held to the same JSON Schema that editors use. */
public final class YamlFormat {
    private final JsonSchema schema;

    /** The format whose schema is a resource in {@code io/deadband/files}. */
    public YamlFormat(String resource) {
        try (InputStream in = Objects.requireNonNull(Upload.class.getResourceAsStream(resource), resource)) {
            JsonNode json = new ObjectMapper().readTree(in);
            schema = JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V7).getSchema(json);
            schema.initializeValidators();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A number in the schema, such as a limit, by its JSON pointer. */
    public double number(String pointer) {
        return schema.getSchemaNode().requiredAt(pointer).doubleValue();
    }

    /** Parses a file and notes what the schema refuses. The caller adds its own rules, then throws them all together. */
    public Value read(Upload file) {
        var problems = new Problems(file.name());
        if (file.content().length > Limits.YAML_BYTES) {
            throw problems.fatal("", Limits.passed(Limits.YAML_BYTES / Limits.MIB, "MiB"));
        }
        Value root = Value.root(new YamlTree(Decoded.of(file.content(), problems), problems), problems);
        schema.validate(root.node())
                .forEach(message ->
                        Violation.of(message, schema.getSchemaNode(), root).report());
        return root;
    }
}
