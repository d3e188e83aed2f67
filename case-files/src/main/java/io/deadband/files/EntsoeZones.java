package io.deadband.files;

import io.deadband.files.table.Heading;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** The EIC codes of ENTSO-E's bidding zones, by their usual names. */
final class EntsoeZones {
    private static final Map<String, String> CODES = new TreeMap<>(Map.ofEntries(
            Map.entry("AT", "10YAT-APG------L"),
            Map.entry("BE", "10YBE----------2"),
            Map.entry("BG", "10YCA-BULGARIA-R"),
            Map.entry("CH", "10YCH-SWISSGRIDZ"),
            Map.entry("CZ", "10YCZ-CEPS-----N"),
            Map.entry("DE-LU", "10Y1001A1001A82H"),
            Map.entry("DK1", "10YDK-1--------W"),
            Map.entry("DK2", "10YDK-2--------M"),
            Map.entry("EE", "10Y1001A1001A39I"),
            Map.entry("ES", "10YES-REE------0"),
            Map.entry("FI", "10YFI-1--------U"),
            Map.entry("FR", "10YFR-RTE------C"),
            Map.entry("GR", "10YGR-HTSO-----Y"),
            Map.entry("HR", "10YHR-HEP------M"),
            Map.entry("HU", "10YHU-MAVIR----U"),
            Map.entry("IE-SEM", "10Y1001A1001A59C"),
            Map.entry("IT-North", "10Y1001A1001A73I"),
            Map.entry("LT", "10YLT-1001A0008Q"),
            Map.entry("LV", "10YLV-1001A00074"),
            Map.entry("NL", "10YNL----------L"),
            Map.entry("NO1", "10YNO-1--------2"),
            Map.entry("NO2", "10YNO-2--------T"),
            Map.entry("NO3", "10YNO-3--------J"),
            Map.entry("NO4", "10YNO-4--------9"),
            Map.entry("NO5", "10Y1001A1001A48H"),
            Map.entry("PL", "10YPL-AREA-----S"),
            Map.entry("PT", "10YPT-REN------W"),
            Map.entry("RO", "10YRO-TEL------P"),
            Map.entry("SE1", "10Y1001A1001A44P"),
            Map.entry("SE2", "10Y1001A1001A45N"),
            Map.entry("SE3", "10Y1001A1001A46L"),
            Map.entry("SE4", "10Y1001A1001A47J"),
            Map.entry("SI", "10YSI-ELES-----O"),
            Map.entry("SK", "10YSK-SEPS-----K")));

    private EntsoeZones() {}

    /** The code of a zone that is named, or is given by any code. */
    static Optional<String> code(String zone) {
        return CODES.entrySet().stream()
                .filter(known -> Heading.squashed(known.getKey()).equals(Heading.squashed(zone)))
                .map(Map.Entry::getValue)
                .findFirst()
                .or(() -> Optional.of(zone).filter(code -> code.matches("[0-9]{2}Y[0-9A-Z-]{13}")));
    }

    static List<String> names() {
        return List.copyOf(CODES.keySet());
    }
}
