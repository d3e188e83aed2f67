package io.deadband.cli;

import io.deadband.market.Series;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.io.file.PathUtils;

/** Makes {@code cases/estate} into another site: the same plant and load, shared among any number of made-up tenants. */
final class Tenants {

    private static final List<String> CARRIERS = List.of("electricity", "heat", "cooling");

    /** The dead zones of the estate's own tenants lie about these, and so do their slopes for a tenant of an eighth. */
    private static final Map<String, List<Double>> USUAL = new TreeMap<>(Map.of(
            "shift_electricity",
            List.of(0.05, 0.018),
            "substitute_heat",
            List.of(0.05, 0.02),
            "substitute_cooling",
            List.of(0.05, 0.15),
            "curtail_electricity",
            List.of(1.1, 0.02),
            "curtail_heat",
            List.of(0.7, 0.015),
            "curtail_cooling",
            List.of(0.7, 0.14)));

    private Tenants() {}

    /** Each tenant has a peak of its own, and a discomfort within a factor of the usual. None responds to the reference tariff. */
    static Trial of(Path scratch, int count, long seed) throws IOException {
        var random = new Random(seed);
        var trial = new Trial(scratch, "estate");
        List<String> ids =
                IntStream.range(0, count).mapToObj(tenant -> "t-" + tenant).toList();
        PathUtils.cleanDirectory(trial.folder.resolve("aggregators"));
        for (String id : ids) {
            Files.writeString(trial.folder.resolve("aggregators/" + id + ".yaml"), customers(count, random));
        }
        return trial.edit("site.yaml", site -> {
                    int first = site.indexOf("  - id: office-1");
                    String terms =
                            site.substring(site.indexOf("    programmes:", first), site.indexOf("  - id: flats-2"));
                    return site.substring(0, first)
                            + ids.stream()
                                    .map(id -> "  - id: " + id + "\n    share: 0.01\n" + terms)
                                    .collect(Collectors.joining());
                })
                .edit("forecast.csv", table -> withBaselines(table.lines().toList(), ids, random));
    }

    private static String customers(int count, Random random) {
        return USUAL.entrySet().stream()
                .map(usual -> String.format(
                        Locale.ROOT,
                        "      %s: {a: %.4f, b: %.5f}%n",
                        usual.getKey(),
                        usual.getValue().get(0)
                                * (usual.getKey().startsWith("curtail")
                                        ? random.nextDouble(0.8, 1.3)
                                        : random.nextDouble(0.4, 2.5)),
                        usual.getValue().get(1) * count / 8 * random.nextDouble(0.5, 2)))
                .collect(Collectors.joining("", "customers:\n  - share: 1.0\n    discomfort:\n", ""));
    }

    private static String withBaselines(List<String> rows, List<String> ids, Random random) {
        List<Series> shapes = ids.stream().map(id -> shape(random)).toList();
        var table = new StringBuilder(siteColumns(rows.get(0)));
        ids.forEach(id -> CARRIERS.forEach(carrier ->
                table.append(',').append(id).append('.').append(carrier).append("_kw")));
        for (int row = 1; row < rows.size(); row++) {
            int hour = (row - 1) % 24;
            double all = shapes.stream().mapToDouble(shape -> shape.get(hour)).sum();
            String[] cells = rows.get(row).split(",", -1);
            table.append('\n').append(siteColumns(rows.get(row)));
            for (Series shape : shapes) {
                for (int carrier = 1; carrier <= CARRIERS.size(); carrier++) {
                    table.append(',')
                            .append(Math.floor(1000 * Double.parseDouble(cells[carrier]) * shape.get(hour) / all)
                                    / 1000);
                }
            }
        }
        return table.append('\n').toString();
    }

    private static Series shape(Random random) {
        double size = random.nextDouble(0.4, 1.6);
        double peak = random.nextDouble(24);
        double swing = random.nextDouble(0.2, 0.9);
        return Series.tabulate(24, hour -> size * (1 + swing * Math.cos((hour - peak) * Math.PI / 12)));
    }

    private static String siteColumns(String row) {
        return String.join(",", List.of(row.split(",", -1)).subList(0, 7));
    }
}
