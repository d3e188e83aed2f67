/** The one place where rows become offers, responses, thresholds, statements and plans again. */
package io.deadband.stored;
