@NullMarked
package io.deadband.operator.internal;

import org.jspecify.annotations.NullMarked;
