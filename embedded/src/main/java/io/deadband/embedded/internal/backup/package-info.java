/** Backs up a data folder while its market runs, and restores it. */
package io.deadband.embedded.internal.backup;
