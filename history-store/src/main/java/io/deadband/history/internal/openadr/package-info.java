/** Tariffs and awards as OpenADR 3.1 has them: a subset for clients that poll, and only read. */
package io.deadband.history.internal.openadr;
