/**
 * The plant as part of a linear program, and its cheapest dispatch. Each concern is one class named {@code ...Model},
 * with its inequalities in the Javadoc. {@code docs/model.md} writes the whole model out.
 */
package io.deadband.plant;
