package io.deadband.files.table;

import static io.deadband.files.table.Note.Scope.TABLE;
import static io.deadband.files.table.Note.Scope.TIMES;
import static io.deadband.files.table.Note.Scope.VALUES;
import static io.deadband.files.table.Topic.CUMULATIVE;
import static io.deadband.files.table.Topic.DATE_ORDER;
import static io.deadband.files.table.Topic.END;
import static io.deadband.files.table.Topic.HARMLESS;
import static io.deadband.files.table.Topic.POWER_UNIT;
import static io.deadband.files.table.Topic.PRICE_UNIT;
import static io.deadband.files.table.Topic.START;
import static io.deadband.files.table.Topic.UNCLEAR_AMOUNT;
import static io.deadband.files.table.Topic.UNCLEAR_TIME;
import static io.deadband.files.table.Topic.ZONE;

import io.deadband.files.table.Note.Scope;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * The phrases that notes are searched for, in order. What one matches is struck out before the next is tried, so the
 * look-alikes come first, then the statements, and last whatever still speaks of time, units or totals.
 *
 * <p>A pattern matches whole words in any case. In it, {@code ~} stands for any spacing, and a capturing group, if there
 * is one, holds the words that count.
 *
 * @param scopes the notes in which it has that meaning
 */
record Phrase(Topic topic, Pattern pattern, Set<Scope> scopes) {
    /** Takes the place of each character that has been understood. */
    static final char STRUCK = '§';

    private static final String NOTHING_UNDERSTOOD_FOLLOWS = "(?![^;]*§)";
    private static final String IS = "(?:[:=,]|~(?:are|is))?~";
    private static final String DATE = "(?:\\d{1,4}[-./]\\d\\d?[-./]\\d{1,4}|\\d\\d?\\.?~" + Stamp.MONTH_NAME + "|"
            + Stamp.MONTH_NAME + "~\\d+|\\d{5})";
    private static final String OFFSET = "[-+]\\d\\d?(?::?\\d\\d)?(?!\\d|~min)";
    private static final String ANY_ZONE = "(?:(?:utc|gmt)(?:" + OFFSET + ")?|(?-i:[A-Z]{2,3}T|MES?Z|Z))";
    private static final String SUMMER_TIME = "(?:dst|daylight(?:~savings?)?(?:~time)?|summer~time|sommerzeit)";
    private static final String TIME_WORD = "(?:times?|time~stamps?|stamps?|hours|dates)";
    private static final String SPAN = "(?:interval|(?:half~|quarter~)?hour|period|slot)";
    private static final String VALUE_WORD = "(?:values?|figures|numbers|amounts|readings|werte)";
    private static final String UNIT_KEY = "(?<!business.)(?:units?(?:~of~measure(?:ment)?)?|uom|einheit|单位)";
    private static final String PER = "~(?:/|per|pro|je)~";
    private static final String PER_ROW = "(?:" + PER + "(?:h|hr|hour|interval|slot|period|\\d+~min\\p{L}*))?";

    /** Units that are no other word. */
    private static final String POWER =
            "(?:[kmg]w(?:~h(?:rs?|ours?)?)?(?:~(?:el?|th))?|(?:kilo|mega|giga)watts?(?:~hours?)?"
                    + "|(?:k|m|mm)?btus?h?|mbh|[mg]j|[kmg]cal|therms|ton~h(?:rs?|ours?))" + PER_ROW;

    /** Units that count only where one is expected. */
    private static final String SHORT_POWER = "(?:wh?|watts?(?:~hours?)?|tons?|rth?|tr|kj|therm|dth)" + PER_ROW;

    private static final String MONEY = "(?:" + PriceUnit.MONEY + "~){1,2}";
    private static final String PRICE =
            "(?:" + MONEY + ")?(?:/|per|pro|je)~(?:[km]wh(?:r|el?|th)?|(?:kilo|mega)watt~hour|therm|mmbtu|gj)";
    private static final String ODD_UNIT = "(?:[km]?va[rh]{0,2}|amps?|amperes?|k?lbs?|m3|[cm]cf|gallons|lit(?:re|er)s"
            + "|hp|joules|calories|percent|%|p\\.u\\.?|per~unit|thousands?|millions?|hundreds|tausend)";

    static final List<Phrase> ALL = List.of(
            // Look-alikes: a period's last day, the time of the export, a plant's size, a denial.
            phrase(HARMLESS, "^sep=.?$"),
            phrase(HARMLESS, "(?:period|week|month|year|day)~(?:end|start|begin)\\p{L}*" + IS + "(?:on~)?" + DATE),
            phrase(HARMLESS, "(?:end|start)(?:~of~period|~date|~time)?[:=]~" + DATE),
            phrase(HARMLESS, "(?<![-+\\d:])\\d\\d?:\\d\\d(?::[\\d.]+)?~(?:[ap]m~)?\\(?" + ANY_ZONE),
            phrase(
                    HARMLESS,
                    "(?:export|generat|creat|issu|updat|print|download)ed\\D{0,9}" + DATE + "[\\d, (]*" + ANY_ZONE),
            phrase(HARMLESS, "\\(" + ANY_ZONE + "\\)[:=]~" + DATE, TABLE),
            phrase(UNCLEAR_AMOUNT, "(?:in|of)~(?:10+|1[,.]000|0[.,]0*1)~(?:" + POWER + "|" + SHORT_POWER + ")"),
            phrase(UNCLEAR_AMOUNT, "^(?:10+|1[,.]000|0[.,]0*1)~(?:" + POWER + "|" + SHORT_POWER + ")", VALUES),
            phrase(
                    HARMLESS,
                    "(?<![-\\d./:])(?!20\\d\\d )\\d{1,6}(?:[.,]\\d{1,4})?[ -]?(?:" + PRICE + "|" + POWER + ")"),
            phrase(HARMLESS, "(?:k?g|t|lbs?)~(?:co2e?)?" + PER + "[km]wh"),
            phrase(
                    HARMLESS,
                    "(?:capacity|battery|storage|fuel|co2|emissions?|volumes?)(?:~in|:|~[(\\[])~(?:" + POWER + "|tons)",
                    TABLE),
            phrase(
                    HARMLESS,
                    "(?:not|non|nicht|from|than|instead~of)~(?:in~)?(?:" + ANY_ZONE + "|local~time|cumul\\p{L}+|"
                            + PRICE + "|" + POWER + ")"),
            phrase(
                    HARMLESS,
                    "cumulative" + IS + "(?:no?|false|0)|(?:multiplier|scal(?:e|ing)(?:~factor)?)" + IS
                            + "1(?:\\.0+)?(?![\\d.,])"),

            // Time.
            phrase(END, edge("end(?:s|ing|ed)?|right") + "|(?:preceding|previous)~" + SPAN + "|^ending$|intervallende"),
            phrase(START, edge("start(?:s|ing)?|begin(?:s|ning)?|left")),
            phrase(END, "(?:end(?:s|ing|ed|e)?|until|bis|he|to$)(?:~time)?", TIMES),
            phrase(START, "(?:start(?:s|ing)?|begin(?:n|s|ning)?|anfang|(?:from|von)$)(?:~time)?", TIMES),
            phrase(DATE_ORDER, "[dmyjt]{1,4}[-./][dm]{1,2}[-./][dmyjt]{1,4}"),
            phrase(ZONE, "\\((?:utc|gmt)" + OFFSET + "\\) \\p{L}[^;]*", TABLE),
            phrase(ZONE, "(?:africa|america|asia|atlantic|australia|europe|indian|pacific|etc|us|canada)/[-+\\w/]+"),
            phrase(ZONE, Zones.NAMES),
            phrase(ZONE, "(?:utc|gmt)(?:~offset[:=, ]*(?:" + OFFSET + "|\\d\\d?)?| ?" + OFFSET + "| \\+ \\d\\d?)?"),
            phrase(ZONE, "(?:no|without|ohne|ignor\\p{L}+|not~adjusted~for)~" + SUMMER_TIME + "|local~standard~time"),
            phrase(ZONE, "(?:(?:eastern|central|mountain|pacific)~)?(?:standard|daylight)~time"),
            phrase(ZONE, "(?-i:[ECMP][SD]T|[BIJK]ST|A[ECW][SD]T|NZ[SD]T|HKT|SGT)|cest|eest|mesz"),
            phrase(ZONE, "(local|site)~time"),
            phrase(ZONE, "(?:" + TIME_WORD + "|zone)" + IS + "(?:in~)?(local)"),
            phrase(ZONE, "local|lokal|ortszeit|(?-i:[A-Z]{1,3}T|Z)|" + OFFSET + "$", TIMES),

            // Amounts.
            phrase(
                    CUMULATIVE,
                    "(?:ac)?[ck]umul\\p{L}+|running~(?:total|sum)s?|register~(?:read\\p{L}*|values?)"
                            + "|totali[sz]\\p{L}+|zählerst\\p{L}+|累计"),
            phrase(CUMULATIVE, "register|counter|index|lifetime", VALUES),
            phrase(PRICE_UNIT, PRICE),
            phrase(PRICE_UNIT, "(?:currency|währung)[:=]~([^§,;]+)"),
            phrase(PRICE_UNIT, "(?:prices?" + IS + "in~|" + UNIT_KEY + "[:=]~)(" + MONEY + ")"),
            phrase(POWER_UNIT, POWER + "(?!" + PER + "[\\p{L}\\d])"),
            phrase(POWER_UNIT, "(?:in|" + UNIT_KEY + "[:=])~(" + SHORT_POWER + ")(?!" + PER + ")", TABLE),
            phrase(POWER_UNIT, SHORT_POWER + "(?![/.]|" + PER + ")", VALUES),

            // Words that change nothing.
            phrase(UNCLEAR_TIME, "[-+] ?\\d+~(?:h|hours?|min\\p{L}*)$", TIMES),
            phrase(HARMLESS, "(?:with|incl\\p{L}*|adjusted~for|observ\\p{L}+)~" + SUMMER_TIME),
            phrase(
                    HARMLESS,
                    "(?:12|24)~h(?:our)?(?:~(?:clock|format|time))?|iso~8601|hh?:mm(?::ss)?|time~series|real~time"),
            phrase(HARMLESS, "(?:half~|quarter~)?hourly|\\d+~min\\p{L}*|°[cf]"),
            phrase(HARMLESS, "(?:original|berechnete|calculated)~(?:auflösungen|resolutions)", VALUES),
            phrase(HARMLESS, "forecast|average|avg|mean|actual|measured|net|gross", VALUES),
            phrase(HARMLESS, "^(?:date|time|stamp|and|of~day|hours?|h|unix|epoch|[ /&])+$", TIMES),

            // What is left, if it speaks of time, units or totals.
            phrase(UNCLEAR_TIME, "(?:mid(?:dle|point)?|cent(?:re|er))~(?:of~)?(?:the~|each~)?" + SPAN),
            phrase(
                    UNCLEAR_TIME,
                    TIME_WORD
                            + "[^;,.]{0,30}?(?:shifted|offset|delayed|lag\\p{L}*|ahead~of|behind|early|late|cent(?:re|ere)d)"),
            phrase(
                    UNCLEAR_TIME,
                    TIME_WORD + "~(?:marks?|denotes?|indicates?|refers?|represents?)" + NOTHING_UNDERSTOOD_FOLLOWS),
            phrase(
                    UNCLEAR_TIME,
                    "mid(?:dle|point)?|cent(?:re|er|red|ered)|shift\\p{L}*|lag\\p{L}*|ahead|behind",
                    TIMES),
            phrase(ZONE, "(?:time~zone|tz|zeitzone|时区)" + IS + NOTHING_UNDERSTOOD_FOLLOWS + "([^;,]*[\\p{L}\\d])"),
            phrase(
                    ZONE,
                    TIME_WORD + "~(?:are|is|(?:given~|shown~)?in) " + NOTHING_UNDERSTOOD_FOLLOWS + "(?:in )?([^;,.]+)"),
            phrase(ZONE, "all~" + TIME_WORD + "[: ]+" + NOTHING_UNDERSTOOD_FOLLOWS + "([^;,.]+)"),
            phrase(ZONE, "[^§]*(?:time|clock|zone|zeit|offset|summer|winter|daylight|dst|standard)[^§]*", TIMES),
            phrase(
                    UNCLEAR_AMOUNT,
                    "[x×*] ?10+(?![\\d.]| ?x)|(?:multipl|divid)\\p{L}+~by|multiplier|scal(?:ed|ing|e~factor|e:)|normali[sz]ed"),
            phrase(
                    UNCLEAR_AMOUNT,
                    "(?:in|as)~" + ODD_UNIT + "|" + POWER + PER + "|(?:totals?|sums?)~(?:since|so~far|to~date)"),
            phrase(
                    UNCLEAR_AMOUNT,
                    UNIT_KEY + "(?:[:=]|~(?:are|is|in) )" + NOTHING_UNDERSTOOD_FOLLOWS
                            + "~[\\p{L}%][^\\s,;]*(?=$|[,;])"),
            phrase(
                    UNCLEAR_AMOUNT,
                    VALUE_WORD + IS + "(?:given~|shown~|expressed~)?in (?!th(?:e|is) )" + NOTHING_UNDERSTOOD_FOLLOWS),
            phrase(
                    UNCLEAR_AMOUNT,
                    VALUE_WORD + "~are [^§;,.]*(?:totals?|sums?|summed|to~date)" + NOTHING_UNDERSTOOD_FOLLOWS),
            phrase(
                    UNCLEAR_AMOUNT,
                    "(?<!\\d ?)" + ODD_UNIT + "|per~\\p{L}+|/ ?10+|/(?:m2|ft2|day|d)|'?000s|since|to~date|[ym]td"
                            + "|(?:dai|week|month|year)ly~(?:total|sum)s?",
                    VALUES));

    /** With no scope, a phrase has its meaning in any note. */
    private static Phrase phrase(Topic topic, String regex, Scope... scopes) {
        String wordEdge = "(?:(?<!\\p{IsLatin})|(?!\\p{IsLatin}))";
        return new Phrase(
                topic,
                Pattern.compile(
                        wordEdge + "(?:" + regex.replace("~", "[\\s_-]{0,3}") + ")" + wordEdge,
                        Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE),
                Set.of(scopes.length == 0 ? Scope.values() : scopes));
    }

    /** The ways to say which edge of its row a time marks: "hour ending", "end of the interval", "times mark the end". */
    private static String edge(String words) {
        String edge = "(?:" + words + ")";
        return String.join(
                "|",
                "(?:" + TIME_WORD
                        + "~(?:mark|denote|indicate|show|give|refer~to|represent|are|is|at)s?~(?:at~)?(?:the~)?)?"
                        + edge + "~of~(?:the~|each~|its~)?(?:\\d+~min\\p{L}*~)?" + SPAN,
                TIME_WORD + "~(?:mark|denote|indicate|show|give|refer~to|represent)s?~(?:the~)?(?:" + SPAN + "~)?"
                        + edge,
                "(?:" + SPAN + "s?|" + TIME_WORD + "|label|convention|position|reference)" + IS + "\\(?" + edge
                        + "(?!~(?:date|of)|~time:)(?:~times?)?");
    }
}
