/** The gateway: an aggregator's three topics, over HTTP. It keeps nothing that the topics do not hold. */
package io.deadband.aggregator.internal.gateway;
