package io.deadband.files.table;

import io.deadband.files.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.stream.Stream;

/**
 * Something that a table says about itself: a title, a unit in brackets, a cell above a heading.
 *
 * @param understood whether every word of it is accounted for
 */
record Note(List<Fact> facts, String place, String text, boolean understood) {
    private static final int LONGEST = 2_000;

    /** What a note is attached to. "End" is a statement beside a column of times, and only a word in a title. */
    enum Scope {
        TABLE,
        TIMES,
        VALUES
    }

    /**
     * One statement in a note.
     *
     * @param lead the text between it and the statement before, which tells what it is about
     * @param place where the note stands
     * @param text the whole note
     */
    record Fact(Topic topic, String words, String lead, String place, String text) {

        /** The note and its place, for the middle of a sentence. */
        String cited() {
            return Words.quoted(text) + " (" + place + ")";
        }
    }

    static Note of(String place, String text, Scope scope) {
        String plain = Words.plain(text).replace('−', '-').replace(Phrase.STRUCK, ' ');
        if (scope == Scope.TIMES && Zones.named(plain).isPresent()) {
            return stating(Topic.ZONE, plain, place, text);
        }
        List<Fact> facts = new ArrayList<>();
        var rest = new StringBuilder(plain.substring(0, Math.min(plain.length(), LONGEST)));
        for (Phrase phrase : Phrase.ALL) {
            Matcher found = phrase.pattern().matcher(rest.toString());
            while (phrase.scopes().contains(scope) && found.find()) {
                if (phrase.topic() != Topic.HARMLESS) {
                    String lead =
                            plain.substring(afterLast(facts, phrase.topic(), plain, found.start()), found.start());
                    facts.add(new Fact(
                            phrase.topic(), found.group(found.groupCount()).strip(), lead, place, text));
                }
                for (int i = found.start(); i < found.end(); i++) {
                    rest.setCharAt(i, Phrase.STRUCK);
                }
            }
        }
        return new Note(facts, place, text, rest.chars().noneMatch(Character::isLetterOrDigit));
    }

    /** A note that is one statement and nothing else. */
    static Note stating(Topic topic, String words, String place, String text) {
        return new Note(List.of(new Fact(topic, words, "", place, text)), place, text, true);
    }

    /** The words before the brackets of a heading of times are all known, so none of them is an unknown zone. */
    static Note inTitleOfTimes(String place, String title) {
        List<Fact> facts = of(place, title, Scope.TIMES).facts.stream()
                .filter(fact -> fact.topic != Topic.ZONE || Zones.isName(fact.words))
                .toList();
        return new Note(facts, place, title, true);
    }

    static List<Fact> about(Topic topic, List<Note> notes) {
        return notes.stream().flatMap(note -> note.about(topic)).distinct().toList();
    }

    Stream<Fact> about(Topic topic) {
        return facts.stream().filter(fact -> fact.topic() == topic);
    }

    /** Whether it has words, and the reader can make nothing of them. */
    boolean isUnused() {
        return facts.isEmpty() && !understood;
    }

    String unusedOn(Heading heading) {
        return "the note " + Words.quoted(text) + " on the column " + Table.name(heading) + " is not used";
    }

    /** The same note with only its statements on some topics. */
    Note only(Topic... topics) {
        return new Note(Stream.of(topics).flatMap(this::about).toList(), place, text, true);
    }

    Note withoutEdges() {
        return only(Topic.ZONE, Topic.FIRST_TIME, Topic.DATE_ORDER, Topic.UNCLEAR_TIME);
    }

    /** Where the nearest earlier statement on a topic ends, or 0. */
    private static int afterLast(List<Fact> facts, Topic topic, String plain, int before) {
        return facts.stream()
                .filter(fact -> fact.topic() == topic)
                .mapToInt(fact -> {
                    int start = plain.lastIndexOf(
                            fact.words(), before - fact.words().length());
                    return start < 0 ? 0 : start + fact.words().length();
                })
                .max()
                .orElse(0);
    }
}
