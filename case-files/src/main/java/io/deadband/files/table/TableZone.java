package io.deadband.files.table;

import io.deadband.files.table.Note.Fact;
import io.deadband.files.text.Words;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The zone of each time in a column. An offset in the cell comes first. Otherwise all that the table says must agree,
 * except that a table may name the site's zone and still head a column with another, such as UTC.
 */
final class TableZone {
    private static final Pattern COLUMN = Pattern.compile(
            "(?:local)?timezone(?:name|id)?|tz|zeitzone(?:von)?|时区|(?:utc|gmt|tz|timezone)offset(?:h|hours)?");
    private static final Pattern MAYBE_COLUMN = Pattern.compile("zone|offset");

    /** A time cannot be given a zone. */
    static final class Unsettled extends Exception {
        private static final long serialVersionUID = 1;

        final String why;

        Unsettled(String why) {
            super(why, null, false, false);
            this.why = why;
        }
    }

    private record Key(String cell, LocalDate date) {}

    private record Meaning(String source, ZoneId zone) {}

    private final List<Fact> own;
    private final List<Fact> onTable;
    private final Optional<Heading> column;
    private final boolean columnVaries;
    private final ZoneId site;
    private final Map<Key, List<Meaning>> meanings = new HashMap<>();
    private final Map<String, List<ZoneId>> byName = new HashMap<>();

    /** @param site the zone of a time of which nothing is said */
    TableZone(Table table, List<Note> inHeading, List<Note> onTable, ZoneId site) {
        List<Fact> all = Note.about(Topic.ZONE, inHeading);
        List<Fact> named =
                all.stream().filter(fact -> !Zones.isLocal(fact.words())).toList();
        this.own = named.isEmpty() ? all : named;
        this.column = column(table);
        this.onTable = Note.about(Topic.ZONE, onTable).stream()
                .filter(fact -> column.isEmpty() || !fact.place().equals(Notes.place(column.get())))
                .toList();
        this.columnVaries = column.filter(heading -> table.rows().stream()
                                .map(row -> row.cell(heading.column()))
                                .distinct()
                                .count()
                        > 1)
                .isPresent();
        this.site = site;
    }

    /** The column that gives each row its zone or offset. One that is only called "zone" may be a bidding zone. */
    static Optional<Heading> column(Table table) {
        return table.headings().stream()
                .filter(heading -> COLUMN.matcher(heading.name()).matches()
                        || (MAYBE_COLUMN.matcher(heading.name()).matches()
                                && table.rows()
                                        .get(0)
                                        .cell(heading.column())
                                        .matches("(?i)(?:utc|gmt|[ce]es?t|[-+]\\d\\d:).*")))
                .findFirst();
    }

    /** Whether the table leaves the zone to the reader. */
    boolean isUnsaid() {
        return own.isEmpty() && onTable.isEmpty() && column.isEmpty();
    }

    /** Whether the table names a zone, which "local time" does not. */
    boolean isNamed() {
        return own.isEmpty() ? !isUnsaid() : !Zones.isLocal(own.get(0).words());
    }

    ZoneId of(Row row, Stamp stamp, LocalDate date) throws Unsettled {
        Instant near = date.atStartOfDay(ZoneOffset.UTC).toInstant();
        if (!stamp.zone().isEmpty()) {
            return Zones.offset(stamp.zone(), site, near)
                    .orElseThrow(() -> unknown(Words.quoted(stamp.zone().toUpperCase(Locale.ROOT))));
        }
        var key = new Key(column.map(heading -> row.cell(heading.column())).orElse(""), date);
        List<Meaning> all = meanings.get(key);
        if (all == null) {
            all = meanings(key.cell(), near);
            meanings.put(key, all);
        }
        LocalDateTime time = date.atStartOfDay().plusMinutes(stamp.minutes());
        Meaning first = all.get(0);
        for (Meaning other : all.subList(1, all.size())) {
            List<ZoneOffset> offsets = first.zone().getRules().getValidOffsets(time);
            List<ZoneOffset> others = other.zone().getRules().getValidOffsets(time);
            if (!offsets.isEmpty() && !others.isEmpty() && Collections.disjoint(offsets, others)) {
                throw new Unsettled((first.source().equals(other.source())
                                ? first.source() + " may mean UTC" + offsets.get(0) + " or UTC" + others.get(0)
                                        + " on this day"
                                : first.source() + " and " + other.source() + " are different times")
                        + ". Name one zone, as America/Chicago or UTC-6");
            }
        }
        return first.zone();
    }

    private List<Meaning> meanings(String cell, Instant near) throws Unsettled {
        List<Meaning> inHeading = meanings(own, near);
        List<Meaning> elsewhere = new ArrayList<>();
        if (!cell.isEmpty()) {
            // Beside CEST, CET is winter time and not the region.
            String name = spelt(cell, near);
            Optional<ZoneOffset> fixed =
                    Zones.offset(Words.folded(name), site, near).filter(offset -> columnVaries);
            String source = Words.quoted(cell) + " (" + Notes.place(column.orElseThrow()) + ")";
            elsewhere.addAll(
                    fixed.isPresent() ? List.of(new Meaning(source, fixed.get())) : meanings(name, source, near));
        }
        elsewhere.addAll(meanings(onTable, near));

        List<Meaning> all = new ArrayList<>(inHeading);
        elsewhere.stream()
                .filter(meaning -> inHeading.isEmpty() || !isSites(meaning.zone(), near))
                .forEach(all::add);
        if (all.isEmpty() && column.isPresent() && columnVaries) {
            throw new Unsettled("has no zone, as its cell in " + Notes.place(column.get()) + " is empty");
        }
        if (all.isEmpty()) {
            all.add(new Meaning("the site's zone", site));
        }
        boolean standard = own.stream().anyMatch(fact -> Zones.isStandardTime(fact.words()))
                || onTable.stream().anyMatch(fact -> Zones.isStandardTime(fact.words()));
        return standard
                ? all.stream()
                        .map(meaning -> new Meaning(meaning.source(), Zones.seasonal(meaning.zone(), false, near)))
                        .toList()
                : all;
    }

    private List<Meaning> meanings(List<Fact> facts, Instant near) throws Unsettled {
        List<Meaning> all = new ArrayList<>();
        for (Fact fact : facts) {
            if (!Zones.isStandardTime(fact.words())) {
                all.addAll(meanings(fact.words(), fact.cited(), near));
            }
        }
        return all;
    }

    private List<Meaning> meanings(String name, String source, Instant near) throws Unsettled {
        List<ZoneId> zones = byName.computeIfAbsent(name, unused -> Zones.meanings(name, site, near));
        if (zones.isEmpty()) {
            throw unknown(source);
        }
        return zones.stream().map(zone -> new Meaning(source, zone)).toList();
    }

    /** A bare number is hours. As programs differ on the sign of minutes and seconds, those must be the site's. */
    private String spelt(String cell, Instant near) {
        String number = cell.replaceFirst("\\.0$", "");
        boolean isSites = sitesOffsets(near)
                .map(offset -> Math.abs(offset.getTotalSeconds()))
                .anyMatch(seconds -> number.matches("[-+]?(?:" + seconds / 60 + "|" + seconds + ")"));
        return isSites && !number.equals("0") ? "local" : number.matches("[-+]?\\d\\d?") ? "offset" + number : cell;
    }

    /** Two, on a day when the clocks change. */
    private Stream<ZoneOffset> sitesOffsets(Instant near) {
        return Stream.of(near, near.plus(Duration.ofDays(1))).map(site.getRules()::getOffset);
    }

    private boolean isSites(ZoneId zone, Instant near) {
        return sitesOffsets(near).anyMatch(zone.getRules().getOffset(near)::equals);
    }

    private static Unsettled unknown(String source) {
        return new Unsettled(source + " is not one known time zone. Name it as America/Chicago or UTC-6");
    }
}
