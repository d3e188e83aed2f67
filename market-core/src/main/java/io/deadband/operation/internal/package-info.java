/** What is true of a site's plant over time, whichever clearing or plan asks. */
package io.deadband.operation.internal;
