package io.deadband.files.table;

/** What a phrase in a note may say about its table. */
enum Topic {
    /** The zone of times that have no offset. The words need not name a known one. */
    ZONE,
    /** When the table begins, with a zone. If the first row shows the same time, that is the zone of the rows. */
    FIRST_TIME,
    /** Each time marks the start of its row. */
    START,
    /** Each time marks the end of its row. */
    END,
    DATE_ORDER,
    /** The values are a meter's running total. */
    CUMULATIVE,
    POWER_UNIT,
    PRICE_UNIT,
    /** Something that changes nothing, such as when the file was written. */
    HARMLESS,
    /** Something about the times that the reader cannot follow. */
    UNCLEAR_TIME,
    /** Something about units or totals that the reader cannot follow. */
    UNCLEAR_AMOUNT
}
