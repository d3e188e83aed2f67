package io.deadband.bench;

/** One measurement that {@code deadband bench} can make. */
interface Benchmark {

    /** What {@code --only} calls it. */
    String name();

    /** Measures, and prints tables to the workbench. */
    void run(Workbench bench) throws Exception;
}
