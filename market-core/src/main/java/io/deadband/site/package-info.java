/** What the operator knows before a day is cleared: the site, its units, their state, and the forecast. */
package io.deadband.site;
