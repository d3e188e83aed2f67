/** What the services share about the journal's stored form. It is no part of the API, and may change in any release. */
package io.deadband.events.internal;
