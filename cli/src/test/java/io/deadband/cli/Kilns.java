package io.deadband.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Three kilns that each skip an evening batch at 1.50, 1.52 and 1.55, behind an import limit above which a diesel costs 3. */
final class Kilns {

    private static final List<Double> PRICES = List.of(1.50, 1.52, 1.55);
    private static final String TERMS =
            "programmes: {curtail_electricity: {max_rate: 1, dead_zone: 0.1, saturation: 0.5}}";

    private Kilns() {}

    /**
     * @param together whether one aggregator speaks for all three
     * @param overKw by how much the evening's load passes the limit. A kiln takes a tenth of the load
     * @param apart the hours between their batches' starts
     */
    static Trial of(Path scratch, String terms, boolean together, int overKw, int apart) throws IOException {
        Path folder =
                Files.createDirectories(scratch.resolve("kilns/aggregators")).getParent();
        List<String> blocks = IntStream.range(0, 3)
                .mapToObj(
                        kiln -> "  - {share: %s, programme: curtail_electricity, from_hour: %d, hours: 4, price: %s}\n"
                                .formatted(together ? 0.333 : 1, 16 + apart * kiln, PRICES.get(kiln)))
                .toList();
        List<String> files = together ? List.of(String.join("", blocks)) : blocks;
        var site = new StringBuilder("""
        id: kilns
        timezone: UTC
        currency: EUR
        gas_price: 0.9
        carbon: {price: 0, grid_kg_per_kwh: 0}
        historical_price: 0.8
        substitution: {heat: 0.5, cooling: 0.5, max_share: 0.2}
        prices:
          electricity: {min: 0.2, max: 3.5, mean_max: 0.8, incentive_max: 2.5}
          heat: {min: 0.2, max: 1, mean_max: 0.8}
          cooling: {min: 0.2, max: 1, mean_max: 0.8}
        grid_max_kw: 1100
        plant: [{name: diesel, kind: chp, efficiency: 0.3, heat_recovery: 0, max_kw: 1000}]
        """).append(terms.replace("; ", "\n")).append("\naggregators:\n");
        for (int index = 0; index < files.size(); index++) {
            site.append("  - {id: kiln-%d, share: %s, %s}\n".formatted(index, together ? 0.3 : 0.1, TERMS));
            Files.writeString(
                    folder.resolve("aggregators/kiln-" + index + ".yaml"),
                    "customers: []\nblocks:\n" + files.get(index));
        }
        Files.writeString(folder.resolve("site.yaml"), site);
        var random = new Random(1);
        Files.writeString(
                folder.resolve("forecast.csv"),
                IntStream.range(0, 24 * 24)
                        .mapToObj(hour -> LocalDateTime.of(2026, 4, 1, 0, 0).plusHours(hour) + ","
                                + Math.round((hour % 24 >= 16 && hour % 24 < 20 + 2 * apart ? 1100 + overKw : 800)
                                        * (1 + 0.02 * random.nextGaussian()))
                                + ",0,0,0,0,0.6\n")
                        .collect(Collectors.joining(
                                "", "time,electricity_kw,heat_kw,cooling_kw,pv_kw,wind_kw,grid_price\n", "")));
        return new Trial(scratch, folder.toString());
    }
}
