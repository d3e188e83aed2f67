package io.deadband.site;

import io.deadband.internal.Buildable;
import org.jspecify.annotations.Nullable;

/**
 * What a site does by itself. Its file decides that as it stands, so none of it is an input of a clearing.
 *
 * @param schedule null if the operator sends every day
 * @param gridPrice the prices of a day that has no others, or null
 * @param entsoeZone the EIC code of the bidding zone whose day-ahead prices are fetched, or null
 * @param mqtt null if the site has no link to a supervisory system
 */
@Buildable
public record Automation(
        @Nullable Schedule schedule,
        @Nullable GridTariff gridPrice,
        @Nullable String entsoeZone,
        @Nullable Mqtt mqtt) {
    public static final Automation NONE = AutomationBuilder.builder().build();
}
