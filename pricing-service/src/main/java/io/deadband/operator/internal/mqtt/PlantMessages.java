package io.deadband.operator.internal.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.deadband.events.Json;
import io.deadband.events.internal.SetPoints;
import io.deadband.events.internal.SiteStatus;
import io.deadband.operation.internal.Downtime;
import io.deadband.site.Mqtt;
import io.deadband.site.Site;
import io.deadband.site.Unit;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;

/** What the plant is told, by topic. */
final class PlantMessages {

    /** The rest of a day's plan in force. */
    record Plan(String site, LocalDate day, UUID clearingId, int version, List<SetPoints.Slot> slots) {}

    /** What {@code GET /status} says of a site. */
    record Online(
            String state, String site, OffsetDateTime time, List<SiteStatus.Item> attention, List<Downtime> outages) {}

    /** The last will. */
    record Offline(String state, String site) {}

    private PlantMessages() {}

    /**
     * The set points, and then the plan. Units that have left the site's file since the day was cleared are in neither.
     *
     * @param planned the present slot and the later ones of its day, or none
     */
    static Map<String, Retained> ofPlan(Site site, Mqtt mqtt, List<SetPoints.Slot> planned) {
        Map<String, Retained> messages = new LinkedHashMap<>();
        if (planned.isEmpty()) {
            return messages;
        }
        Set<String> units = site.plant().stream().map(Unit::name).collect(Collectors.toSet());
        List<SetPoints.Slot> slots = planned.stream()
                .map(slot -> new SetPoints.Slot(
                        slot.start(),
                        slot.end(),
                        slot.clearingId(),
                        slot.version(),
                        only(slot.kw(), units),
                        only(slot.on(), units),
                        slot.gridKw()))
                .toList();
        SetPoints.Slot now = slots.get(0);
        now.kw()
                .forEach((unit, kw) -> messages.put(
                        mqtt.setPointsBranch() + unit,
                        new Retained(
                                BigDecimal.valueOf(kw).stripTrailingZeros().toPlainString(),
                                now.end().toInstant())));
        messages.put(
                mqtt.planTopic(),
                new Retained(
                        json(new Plan(site.id(), now.start().toLocalDate(), now.clearingId(), now.version(), slots)),
                        slots.get(slots.size() - 1).end().toInstant()));
        return messages;
    }

    private static <T> Map<String, T> only(Map<String, T> byUnit, Set<String> units) {
        Map<String, T> kept = new LinkedHashMap<>(byUnit);
        kept.keySet().retainAll(units);
        return kept;
    }

    static Retained online(Site site, Instant now, List<SiteStatus.Item> attention, List<Downtime> outages) {
        return new Retained(
                json(new Online(
                        "online", site.id(), now.atZone(site.timezone()).toOffsetDateTime(), attention, outages)),
                null);
    }

    static String offline(String site) {
        return json(new Offline("offline", site));
    }

    private static String json(Object value) {
        return new String(Json.write(value), UTF_8);
    }
}
