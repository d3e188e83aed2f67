/**
 * Reads any table of times and numbers, whatever program wrote it. {@link io.deadband.files.table.Table} finds its rows
 * and notes, {@link io.deadband.files.table.TimeColumn} says when each row starts, and {@link
 * io.deadband.files.table.Units} what its numbers measure. The words that the reader understands are in three tables:
 * {@code phrases.txt} for notes, {@code Quantity} for headings, and {@code Zones}.
 */
package io.deadband.files.table;
