package io.deadband.files;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;

/** A small, commented case for a user to change into their own. */
public final class StarterCase {
    private static final List<String> SCHEMAS = List.of(CaseFolder.SITE_SCHEMA, CaseFolder.AGGREGATOR_SCHEMA);
    private static final List<String> FILES = List.of(
            CaseFolder.AGGREGATORS + "/offices.yaml",
            CaseFolder.AGGREGATORS + "/flats.yaml",
            CaseFolder.AGGREGATORS + "/workshop.yaml",
            CaseFolder.FORECAST,
            CaseFolder.SITE_SCHEMA,
            CaseFolder.AGGREGATOR_SCHEMA,
            CaseFolder.SITE);

    private StarterCase() {}

    /** Writes the case and returns its files. If one of them exists, it writes none and throws an {@link InputException}. */
    public static List<Path> write(Path dir) {
        List<Path> files = FILES.stream().map(dir::resolve).toList();
        List<String> taken = files.stream()
                .filter(file -> Files.exists(file, LinkOption.NOFOLLOW_LINKS))
                .map(file -> file + ": exists already, so nothing was written. Choose another folder")
                .toList();
        if (!taken.isEmpty()) {
            throw new InputException(taken);
        }
        try {
            Files.createDirectories(dir);
            Files.createDirectories(dir.resolve(CaseFolder.AGGREGATORS));
            for (String name : FILES) {
                String resource = SCHEMAS.contains(name) ? name : "starter/" + name;
                try (InputStream in =
                        Objects.requireNonNull(StarterCase.class.getResourceAsStream(resource), resource)) {
                    Files.copy(in, dir.resolve(name));
                }
            }
        } catch (FileAlreadyExistsException e) {
            throw new InputException(e.getFile() + ": is a file that stands in the way. Choose another folder");
        } catch (AccessDeniedException e) {
            throw new InputException(e.getFile() + ": you have no permission to write there");
        } catch (IOException e) {
            throw new InputException(dir + ": cannot be written: " + e.getMessage());
        }
        return files;
    }
}
