/** What a played site needs of a running market. */
package io.deadband.embedded.internal;
