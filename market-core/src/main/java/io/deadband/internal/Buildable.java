package io.deadband.internal;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Generates a builder for a record: {@code SiteBuilder} for {@code Site}, and {@code EntryOpenedBuilder} for
 * {@code Entry.Opened}. {@code SiteBuilder.builder(site).billCap(1.0).build()} copies every part that it does not name.
 * A part that is never set is null, zero or false, unless the record's constructor gives it a default.
 *
 * <p>The generated static factory is switched off, because its signature would change whenever the record grows.
 */
@RecordBuilder.Template(
        options = @RecordBuilder.Options(addStaticBuilder = false, enableWither = false, enableGetters = false))
@Retention(RetentionPolicy.SOURCE)
@Target(ElementType.TYPE)
public @interface Buildable {}
