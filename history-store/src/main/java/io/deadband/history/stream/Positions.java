package io.deadband.history.stream;

/** How far one consumer group has each partition of one journal. A position is the offset after the last entry. */
interface Positions {
    /** The id of the journal's topic. */
    String journal();

    /** By the group's offsets in Kafka, or 0. */
    long committed(int partition);

    /** By the database, or 0. */
    long stored(int partition);

    /** Moves the database's position, but never back. */
    void advance(int partition, long position);
}
