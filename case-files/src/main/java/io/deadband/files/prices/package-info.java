/** Finds one bidding zone's prices in an export, and checks any prices against the site's. */
package io.deadband.files.prices;
