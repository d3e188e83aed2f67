/** A forecast by its columns, and the market's own forecast of them from the site's readings. */
package io.deadband.forecast.internal;
