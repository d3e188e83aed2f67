package io.deadband.files;

import java.nio.file.Files;
import java.nio.file.Path;

/** Where the files of a case lie. Only {@code site.yaml} must be there, as a forecast may come from elsewhere. */
public record CaseFolder(Path folder) {
    public static final String SITE_SCHEMA = "site.schema.json";
    public static final String AGGREGATOR_SCHEMA = "aggregator.schema.json";

    static final String SITE = "site.yaml";
    static final String FORECAST = "forecast.csv";
    static final String AGGREGATORS = "aggregators";

    public CaseFolder {
        if (!Files.isDirectory(folder)) {
            throw new InputException(folder + ": "
                    + (Files.exists(folder) ? "is a file" : "there is no such folder")
                    + ". A case is a folder that holds " + SITE);
        }
        if (!Files.exists(folder.resolve(SITE))) {
            throw new InputException(folder + ": is not a case, as it has no " + SITE + ". "
                    + (Files.exists(folder.resolve("site.yml"))
                            ? "Rename site.yml"
                            : "`deadband init DIR` writes a starter case"));
        }
    }

    public Path siteFile() {
        return folder.resolve(SITE);
    }

    /** {@code forecast.csv}, or {@code forecast.xlsx} in a case that has only that. */
    public Path forecastFile() {
        Path csv = folder.resolve(FORECAST);
        Path workbook = folder.resolve("forecast.xlsx");
        return !Files.exists(csv) && Files.exists(workbook) ? workbook : csv;
    }

    public Path aggregatorsFolder() {
        return folder.resolve(AGGREGATORS);
    }

    /** The private file of a simulated aggregator. An outside party has none. */
    public Path aggregatorFile(String id) {
        return aggregatorsFolder().resolve(id + ".yaml");
    }
}
