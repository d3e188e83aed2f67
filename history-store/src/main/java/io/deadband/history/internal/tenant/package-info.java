/** What one aggregator may see and do: its accounts, days and statements, and the way to the gateway. */
package io.deadband.history.internal.tenant;
