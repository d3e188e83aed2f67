package io.deadband.operator.api;

import io.deadband.operation.internal.Downtime;
import io.deadband.operation.internal.PlantEvent;
import io.deadband.operation.internal.PlantTimeline;
import io.deadband.site.Site;
import java.time.Instant;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/** Tells an operator what a report does to the outages that are known, where that may not be what was meant. */
final class ReportEffects {
    private ReportEffects() {}

    static List<String> of(List<PlantEvent> events, PlantTimeline before, Site site, Instant now) {
        List<String> notices = new ArrayList<>();
        PlantTimeline known = before;
        for (PlantEvent event :
                events.stream().filter(each -> each.unit() != null).toList()) {
            List<Downtime> was = ofUnit(known, event, now);
            known = known.with(List.of(event));
            List<Downtime> is = ofUnit(known, event, now);
            boolean out = event.kind() == PlantEvent.Kind.TRIP || event.kind() == PlantEvent.Kind.ANNOUNCED_OUT;
            if (!out && is.equals(was)) {
                notices.add("this changes nothing, since " + event.unit()
                        + (is.isEmpty() ? " is not out" : " is not out at that time. It is " + inWords(is, site)));
            } else if ((out || endsAhead(event, was)) && !is.containsAll(was)) {
                notices.add(event.unit() + " was " + inWords(was, site) + ". It is now " + inWords(is, site));
            }
            site.converters().stream()
                    .filter(unit -> out && unit.name().equals(event.unit()) && event.maxKw() >= unit.maxKw())
                    .forEach(unit -> notices.add(String.format(
                            Locale.ROOT,
                            "max_kw holds nothing back, since %s is rated %,.0f kW",
                            unit.name(),
                            unit.maxKw())));
        }
        return notices;
    }

    /** Such a return may have been meant to withdraw an announcement, and ends every limit of that time. */
    private static boolean endsAhead(PlantEvent event, List<Downtime> known) {
        return event.kind() == PlantEvent.Kind.ANNOUNCED_BACK
                && known.stream().noneMatch(each -> each.from().equals(event.from()));
    }

    private static List<Downtime> ofUnit(PlantTimeline timeline, PlantEvent event, Instant now) {
        return timeline.downtimesAfter(Collections.min(List.of(now, event.from()))).stream()
                .filter(each -> each.unit().equals(event.unit()))
                .toList();
    }

    private static String inWords(List<Downtime> outages, Site site) {
        return outages.stream()
                .map(each -> (each.maxKw() == 0 ? "out" : String.format(Locale.ROOT, "held to %,.0f kW", each.maxKw()))
                        + " from " + LocalDateTime.ofInstant(each.from(), site.timezone())
                        + Optional.ofNullable(each.until())
                                .map(end -> " until " + LocalDateTime.ofInstant(end, site.timezone()))
                                .orElse(" on"))
                .collect(Collectors.joining(", and "));
    }
}
