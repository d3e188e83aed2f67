/** What every route understands. */
package io.deadband.http.internal;
