/** Reads files of which some columns or times may be left out. */
package io.deadband.files.internal;
