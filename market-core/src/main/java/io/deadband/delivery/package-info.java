/** What follows from the meters: each aggregator's statement, and its record of keeping promises. */
package io.deadband.delivery;
