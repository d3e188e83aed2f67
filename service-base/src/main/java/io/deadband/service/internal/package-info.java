/** The market's clock. */
package io.deadband.service.internal;
