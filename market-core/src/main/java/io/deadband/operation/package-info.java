/** The day itself: what is measured corrects the hours ahead, and the rest of the day is planned again. */
package io.deadband.operation;
