package io.deadband.site;

/** The price of a kg of emissions, and the emissions of power from the grid (eq. 27). */
public record Carbon(double price, double gridKgPerKwh) {}
