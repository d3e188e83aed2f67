/** Parts of the plant's accounts that Deadband's own modules share. */
package io.deadband.plant.internal;
