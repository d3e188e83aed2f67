/** The report of {@code learn}: how well a history was predicted, beside simple rivals, and what it does and does not determine. */
package io.deadband.study.learning;
