@NullMarked
package io.deadband.stored.internal;

import org.jspecify.annotations.NullMarked;
