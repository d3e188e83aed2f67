package io.deadband.embedded;

import java.nio.file.Files;
import java.nio.file.Path;

/** Where the product's own files are: a checkout, or an unpacked release archive. */
public record Installation(Path home) {

    /** The one that the launcher names. */
    public static Installation current() {
        return new Installation(
                Path.of(System.getProperty("deadband.home", ".")).toAbsolutePath());
    }

    public Path shippedCase() {
        return home.resolve("cases").resolve("park");
    }

    /** A service's build: the same one that goes into its image. */
    public Path jar(String service) {
        Path released = home.resolve("lib").resolve(service);
        return (Files.isDirectory(released) ? released : home.resolve(service).resolve("target/quarkus-app"))
                .resolve("quarkus-run.jar");
    }

    /** Where what is unpacked once is kept: with the product if that may be written to, and else with the data. */
    Path cache(DataFolder data) {
        return Files.isWritable(home) ? home.resolve(".tools") : data.root().resolve("cache");
    }
}
