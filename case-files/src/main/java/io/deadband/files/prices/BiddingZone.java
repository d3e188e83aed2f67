package io.deadband.files.prices;

import io.deadband.files.table.Heading;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A bidding zone of SMARD's exports: its ENTSO-E code, and its German and English headings. */
record BiddingZone(String code, String german, String english) {
    private static final List<BiddingZone> ALL = List.of(
            new BiddingZone("DE-LU", "Deutschland/Luxemburg", "Germany/Luxembourg"),
            new BiddingZone("DE-AT-LU", "Deutschland/Österreich/Luxemburg", "Germany/Austria/Luxembourg"),
            new BiddingZone("AT", "Österreich", "Austria"),
            new BiddingZone("BE", "Belgien", "Belgium"),
            new BiddingZone("CH", "Schweiz", "Switzerland"),
            new BiddingZone("CZ", "Tschechien", "Czech Republic"),
            new BiddingZone("DK1", "Dänemark 1", "Denmark 1"),
            new BiddingZone("DK2", "Dänemark 2", "Denmark 2"),
            new BiddingZone("FR", "Frankreich", "France"),
            new BiddingZone("HU", "Ungarn", "Hungary"),
            new BiddingZone("IT-North", "Italien (Nord)", "Northern Italy"),
            new BiddingZone("NL", "Niederlande", "Netherlands"),
            new BiddingZone("NO2", "Norwegen 2", "Norway 2"),
            new BiddingZone("PL", "Polen", "Poland"),
            new BiddingZone("SE4", "Schweden 4", "Sweden 4"),
            new BiddingZone("SI", "Slowenien", "Slovenia"));

    static Optional<BiddingZone> named(String name) {
        String wanted = Heading.squashed(name);
        return ALL.stream()
                .filter(zone -> Stream.of(zone.code, zone.german, zone.english)
                        .anyMatch(known -> Heading.squashed(known).equals(wanted)))
                .findFirst();
    }

    /** One spelling for all the names of a zone: its code if it is known, and without ENTSO-E's {@code BZN|}. */
    static String code(String name) {
        String bare = name.replaceFirst("(?i)^BZN\\|", "").strip();
        return named(bare).map(BiddingZone::code).orElse(bare);
    }
}
