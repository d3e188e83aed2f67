/** The one place where the rows of a round become offers, responses and thresholds again. */
package io.deadband.stored;
