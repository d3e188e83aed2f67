package io.deadband.files;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * One file, or the YAML files of a folder, kept as they last read well. An edit with a mistake in it leaves the last
 * good version in use.
 */
public final class LiveFiles<T> {
    /** @param stamp tells one version from another, also where Kubernetes swaps the file behind a link */
    private record Version<T>(String stamp, Optional<T> lastGood, List<String> problems) {}

    private final Path source;
    private final Function<Path, T> reader;
    private final SortedMap<Path, Version<T>> files = new TreeMap<>();

    /** Takes a reader that throws an {@link InputException}. Nothing is read before the first {@link #refresh}. */
    public LiveFiles(Path source, Function<Path, T> reader) {
        this.source = source;
        this.reader = reader;
    }

    /** Reads the files that have changed, and says whether any has. */
    public synchronized boolean refresh() {
        List<Path> present;
        try {
            present = list();
        } catch (IOException | UncheckedIOException e) {
            // The folder is being replaced, and the next look will see the new one.
            return false;
        }
        boolean changed = files.keySet().retainAll(Set.copyOf(present));
        for (Path file : present) {
            Version<T> known = files.get(file);
            String stamp = stamp(file);
            if (known == null || !known.stamp().equals(stamp)) {
                files.put(file, read(file, stamp, known == null ? Optional.empty() : known.lastGood()));
                changed = true;
            }
        }
        return changed;
    }

    /** By file, in the order of their names. */
    public synchronized SortedMap<Path, T> values() {
        SortedMap<Path, T> values = new TreeMap<>();
        files.forEach((file, version) -> version.lastGood().ifPresent(value -> values.put(file, value)));
        return values;
    }

    /** What is wrong with each file as it stands now, where anything is. */
    public synchronized SortedMap<Path, List<String>> problems() {
        SortedMap<Path, List<String>> problems = new TreeMap<>();
        files.forEach((file, version) -> problems.put(file, version.problems()));
        problems.values().removeIf(List::isEmpty);
        return problems;
    }

    public List<String> allProblems() {
        return problems().values().stream().flatMap(List::stream).toList();
    }

    private Version<T> read(Path file, String stamp, Optional<T> before) {
        try {
            return new Version<>(stamp, Optional.of(reader.apply(file)), List.of());
        } catch (InputException e) {
            return new Version<>(stamp, before, e.problems());
        }
    }

    /** Hidden files are left out: editors and Kubernetes put their own beside the user's. */
    private List<Path> list() throws IOException {
        if (!Files.isDirectory(source)) {
            return Files.exists(source) || isYaml(source) ? List.of(source) : List.of();
        }
        try (Stream<Path> all = Files.list(source)) {
            return all.filter(LiveFiles::isYaml).toList();
        }
    }

    private static boolean isYaml(Path file) {
        return String.valueOf(file.getFileName()).matches("(?i)[^.].*\\.ya?ml");
    }

    private static String stamp(Path file) {
        try {
            BasicFileAttributes now = Files.readAttributes(file, BasicFileAttributes.class);
            return now.fileKey() + " " + now.size() + " " + now.lastModifiedTime();
        } catch (IOException e) {
            return "unreadable";
        }
    }
}
