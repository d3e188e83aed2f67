package io.deadband.site;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;

/** A part of the plant. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
@JsonSubTypes({
    @JsonSubTypes.Type(value = Converter.class, name = "converter"),
    @JsonSubTypes.Type(value = Storage.class, name = "storage")
})
public sealed interface Unit permits Converter, Storage {
    String name();
}
