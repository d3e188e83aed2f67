package io.deadband.bench;

import io.deadband.customers.CustomerGroup;
import io.deadband.embedded.Installation;
import io.deadband.files.CaseFolder;
import io.deadband.market.Programme;
import io.deadband.site.Aggregator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Random;

/** The shipped park with its load split among many unlike aggregators, whose values are drawn from a fixed seed. */
final class Crowd {
    private static final String TERMS = "{max_rate: %s, dead_zone: %s, saturation: %s}";

    private Crowd() {}

    /** Writes the case, with ids that begin with its name, and returns its folder. */
    static Path write(Path parent, int count) throws IOException {
        var park = new CaseFolder(Installation.current().shippedCase());
        Subject model = Subject.read(park.folder());
        Aggregator terms = model.site().aggregators().get(0);
        CustomerGroup group =
                model.simulated().values().iterator().next().customers().get(0);
        String name = "crowd-" + count;
        Path folder = parent.resolve(name);
        Files.createDirectories(folder.resolve("aggregators"));
        Files.copy(park.forecastFile(), folder.resolve("forecast.csv"));

        String text = Files.readString(park.siteFile()).replace("id: park", "id: " + name);
        var site = new StringBuilder(text.substring(0, text.indexOf("\naggregators:"))).append("\naggregators:\n");
        var random = new Random(1);
        for (int i = 1; i <= count; i++) {
            String id = name + "-" + i;
            site.append("  - id: ")
                    .append(id)
                    .append("\n    share: ")
                    .append(1.0 / count)
                    .append("\n    programmes:\n");
            terms.programmes()
                    .forEach((programme, each) -> site.append("      ")
                            .append(programme)
                            .append(": ")
                            .append(TERMS.formatted(each.maxRate(), each.deadZone(), each.saturation()))
                            .append('\n'));
            var customers = new StringBuilder("customers:\n  - share: 1.0\n    discomfort:\n");
            Programme.ordered(group.discomfort())
                    .forEach((programme, discomfort) -> customers.append(String.format(
                            Locale.ROOT,
                            "      %s: {a: %f, b: %f}%n",
                            programme,
                            discomfort.a().values().get(0) * random.nextDouble(0.75, 1.25),
                            discomfort.b().values().get(0) * count * random.nextDouble(0.5, 1.5))));
            Files.writeString(folder.resolve("aggregators").resolve(id + ".yaml"), customers);
        }
        Files.writeString(folder.resolve("site.yaml"), site);
        return folder;
    }
}
