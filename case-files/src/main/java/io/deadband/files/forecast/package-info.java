/** Turns a table into a site's days: which column holds what, which rows make a day, and whether the numbers can be so. */
package io.deadband.files.forecast;
