@NullMarked
package io.deadband.delivery.internal;

import org.jspecify.annotations.NullMarked;
