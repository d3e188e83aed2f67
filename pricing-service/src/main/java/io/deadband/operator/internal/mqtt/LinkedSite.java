package io.deadband.operator.internal.mqtt;

import static java.util.Objects.requireNonNull;

import io.deadband.site.Mqtt;
import io.deadband.site.Site;

/** The site of one link as its file stands, for all of the link's threads. Its prefix never changes. */
final class LinkedSite {

    private volatile Site site;

    LinkedSite(Site site) {
        this.site = site;
    }

    static Mqtt mqtt(Site linked) {
        return requireNonNull(linked.automation().mqtt());
    }

    Site get() {
        return site;
    }

    /** Takes an edit, unless that has another prefix. */
    boolean follow(Site edited) {
        boolean samePrefix = mqtt(edited).prefix().equals(mqtt(site).prefix());
        if (samePrefix) {
            site = edited;
        }
        return samePrefix;
    }
}
