/** The link to a plant's supervisory system over MQTT: set points, the plan and the status go out, and readings come in. */
package io.deadband.operator.internal.mqtt;
