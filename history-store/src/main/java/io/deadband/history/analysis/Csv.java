package io.deadband.history.analysis;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.introspect.BeanPropertyDefinition;
import de.siegmar.fastcsv.writer.CsvWriter;
import io.deadband.export.SpreadsheetText;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.MultivaluedMap;
import jakarta.ws.rs.ext.MessageBodyWriter;
import jakarta.ws.rs.ext.Provider;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.annotation.Annotation;
import java.lang.reflect.Type;
import java.util.List;

/** Writes a list of flat records as CSV, with the names and values that its JSON has. */
@Provider
@Produces(Csv.MEDIA_TYPE)
public class Csv implements MessageBodyWriter<List<? extends Record>> {
    static final String MEDIA_TYPE = "text/csv";

    private final ObjectMapper json;

    Csv(ObjectMapper json) {
        this.json = json;
    }

    @Override
    public boolean isWriteable(Class<?> type, Type genericType, Annotation[] annotations, MediaType mediaType) {
        return List.class.isAssignableFrom(type);
    }

    @Override
    public void writeTo(
            List<? extends Record> rows,
            Class<?> type,
            Type genericType,
            Annotation[] annotations,
            MediaType mediaType,
            MultivaluedMap<String, Object> headers,
            OutputStream body)
            throws IOException {
        List<String> columns = json
                .getSerializationConfig()
                .introspect(json.constructType(genericType).getContentType())
                .findProperties()
                .stream()
                .map(BeanPropertyDefinition::getName)
                .toList();
        CsvWriter csv = CsvWriter.builder().build(body);
        csv.writeRecord(columns);
        for (Record row : rows) {
            JsonNode values = json.valueToTree(row);
            csv.writeRecord(columns.stream().map(values::path).map(Csv::cell).toList());
        }
        csv.flush();
    }

    private static String cell(JsonNode value) {
        if (value.isBigDecimal()) {
            return value.decimalValue().toPlainString();
        }
        return value.isTextual() ? SpreadsheetText.inert(value.textValue()) : value.asText("");
    }
}
