package io.deadband.embedded;

/**
 * The contents of {@code endpoints.json}.
 *
 * @param postgres a URI with the analyst's password in it
 * @param http where forecasts go
 * @param history where results and the dashboard are
 * @param aggregators where the simulated aggregators report health and metrics
 */
public record Endpoints(String kafka, String postgres, String http, String history, String aggregators) {}
