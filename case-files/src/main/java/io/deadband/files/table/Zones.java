package io.deadband.files.table;

import static java.util.Map.entry;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TimeZone;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Time zones as tables name them. An abbreviation such as CST or IST, which has several meanings, must be the site's. */
final class Zones {
    private static final Map<String, Integer> OFFSET_HOURS = Map.ofEntries(
            entry("z", 0),
            entry("utc", 0),
            entry("gmt", 0),
            entry("wet", 0),
            entry("west", 1),
            entry("cet", 1),
            entry("mez", 1),
            entry("cest", 2),
            entry("mesz", 2),
            entry("eet", 2),
            entry("eest", 3));

    /** @param names what any note may call it, spelt as in {@code phrases.txt} */
    private record Region(String id, String names, String namesBesideTimes) {
        boolean isCalled(String name) {
            return name.matches((names + "|" + namesBesideTimes).replace("~", ""));
        }
    }

    /** A region keeps its summer time, so that CET takes in CEST. */
    private static final List<Region> REGIONS = List.of(
            new Region("UTC", "(?:coordinated~)?universal~time|greenwich~mean~time|zulu~time", "zulu"),
            new Region("Europe/London", "gmt/bst|bst/gmt|gmt~standard~time|(?:uk|british)~(?:local~)?time", "uk"),
            new Region("Europe/Lisbon", "wet/west", "wet"),
            new Region(
                    "Europe/Brussels",
                    "cet(?:/cest)?|mez(?:/mesz)?|(?:central~european|german)~time"
                            + "|(?:w\\.~europe|central~europe(?:an)?|romance)~standard~time",
                    "germany"),
            new Region("Europe/Helsinki", "eet(?:/eest)?|eastern~european~time", "finland"),
            new Region("America/New_York", "est/edt|eastern~(?:prevailing~)?time", "et|ept|eastern"),
            new Region("America/Chicago", "cst/cdt|central~(?:prevailing~)?time", "ct|cpt|central"),
            new Region("America/Denver", "mst/mdt|mountain~(?:prevailing~)?time", "mt|mpt|mountain"),
            new Region("America/Los_Angeles", "pst/pdt|pacific~(?:prevailing~)?time", "pt|ppt|pacific"),
            new Region("Asia/Shanghai", "beijing~time|china~standard~time|北京时间", "beijing"));

    static final String NAMES = REGIONS.stream().map(Region::names).collect(Collectors.joining("|"));

    private static final Pattern OFFSET =
            Pattern.compile("(?:utc|gmt)?(?:offset[:=,]?)?([-+]?)(\\d\\d?)(?::?(\\d\\d))?");
    private static final Pattern AS_IN_WINDOWS = Pattern.compile("\\((.+?)\\).+");
    private static final Pattern CITY = Pattern.compile("(?:Africa|America|Asia|Australia|Europe)/([^/]+)");
    private static final Pattern LOCAL = Pattern.compile("lo[ck]al|site|campus|wall-?clock|ortszeit");
    private static final Pattern STANDARD =
            Pattern.compile("localstandardtime|lst|(?:no|without|ohne|ignor).*(?:dst|daylight|s[uo]mmer).*");
    private static final Pattern SEASONAL = Pattern.compile("(.*)(standard|daylight)time");

    private Zones() {}

    /** The offset that follows a time, given in lower case. */
    static Optional<ZoneOffset> offset(String text) {
        if (OFFSET_HOURS.containsKey(text)) {
            return Optional.of(ZoneOffset.ofHours(OFFSET_HOURS.get(text)));
        }
        Matcher offset = OFFSET.matcher(text);
        if (!offset.matches() || (offset.group(1).isEmpty() && !text.contains("offset"))) {
            return Optional.empty();
        }
        int sign = offset.group(1).equals("-") ? -1 : 1;
        try {
            return Optional.of(ZoneOffset.ofHoursMinutes(
                    sign * Integer.parseInt(offset.group(2)),
                    offset.group(3) == null ? 0 : sign * Integer.parseInt(offset.group(3))));
        } catch (DateTimeException e) {
            return Optional.empty();
        }
    }

    /** The offset that follows a time, where it may also be the site's own abbreviation for winter or summer. */
    static Optional<ZoneOffset> offset(String text, ZoneId site, Instant near) {
        TimeZone names = TimeZone.getTimeZone(site);
        return offset(text)
                .or(() -> Stream.of(false, true)
                        .filter(summer ->
                                text.equalsIgnoreCase(names.getDisplayName(summer, TimeZone.SHORT, Locale.US)))
                        .findFirst()
                        .map(summer -> seasonal(site, summer, near)));
    }

    /** The zone that a name means wherever the site is. */
    static Optional<ZoneId> named(String text) {
        String name = bare(text);
        return REGIONS.stream()
                .filter(region -> region.isCalled(name))
                .findFirst()
                .map(region -> ZoneId.of(region.id()))
                .or(() -> offset(name))
                .or(() -> ZoneId.getAvailableZoneIds().stream()
                        .filter(id -> (id.contains("/") && bare(id).equals(name)) || isCity(id, name))
                        .sorted()
                        .findFirst()
                        .map(ZoneId::of));
    }

    /**
     * Each zone that a name may mean at a site, or none if it is not known. People write EST both for a fixed offset
     * and for New York's clock, so such a name serves only while the two agree.
     */
    static List<ZoneId> meanings(String text, ZoneId site, Instant near) {
        String name = bare(text);
        if (isLocal(text)) {
            return List.of(site);
        }
        Optional<ZoneId> named = named(text);
        if (named.isPresent()) {
            return List.of(named.get());
        }
        Matcher windows = AS_IN_WINDOWS.matcher(name);
        if (windows.matches()) {
            return offset(windows.group(1)).equals(Optional.of(seasonal(site, false, near)))
                    ? List.of(site)
                    : List.of();
        }
        Matcher seasonal = SEASONAL.matcher(name);
        if (seasonal.matches()) {
            return (seasonal.group(1).isEmpty() ? Optional.of(site) : named(seasonal.group(1)))
                    .map(zone -> List.of(seasonal(zone, seasonal.group(2).equals("daylight"), near), zone))
                    .orElse(List.of());
        }
        return offset(name, site, near).map(fixed -> List.of(fixed, site)).orElse(List.of());
    }

    static boolean isName(String text) {
        return isLocal(text) || named(text).isPresent() || text.matches("[A-Z]{2,3}T");
    }

    static boolean isLocal(String text) {
        return LOCAL.matcher(bare(text)).matches();
    }

    /** Whether the words say that the clock stays on winter time all year. */
    static boolean isStandardTime(String text) {
        return STANDARD.matcher(bare(text)).matches();
    }

    static ZoneOffset seasonal(ZoneId zone, boolean summer, Instant near) {
        return ZoneOffset.ofTotalSeconds(
                zone.getRules().getStandardOffset(near).getTotalSeconds() + (summer ? 3_600 : 0));
    }

    private static boolean isCity(String id, String name) {
        Matcher city = CITY.matcher(id);
        return city.matches() && (name.equals(bare(city.group(1))) || name.equals(bare(city.group(1)) + "time"));
    }

    private static String bare(String text) {
        return text.replace(" ", "").replace("_", "").toLowerCase(Locale.ROOT);
    }
}
