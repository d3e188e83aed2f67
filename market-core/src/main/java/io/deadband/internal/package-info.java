/** What Deadband's own modules share. No package named {@code internal} is part of the compatibility promise. */
package io.deadband.internal;
