/** Turns a utility's rate, as OpenEI's Utility Rate Database (URDB) has it, into the keys of {@code site.yaml}. */
package io.deadband.files.internal.urdb;
