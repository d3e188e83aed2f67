package io.deadband.system;

import static org.assertj.core.api.Assertions.assertThat;

import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.model.AccessModifier;
import japicmp.model.JApiChangeStatus;
import japicmp.model.JApiClass;
import japicmp.model.JApiCompatibility;
import japicmp.model.JApiCompatibilityChangeType;
import japicmp.model.JApiHasAccessModifier;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A program written against the last release's public classes, outside {@code internal} packages, still compiles and links. */
class ReleasedApiTest {

    @Test
    void nothingPublicIsRemovedOrChanged() throws IOException {
        List<JApiClass> classes = compare(jars(Cli.RELEASED), jars(Cli.HOME));

        assertThat(classes)
                .extracting(JApiClass::getFullyQualifiedName)
                .contains("io.deadband.site.Site", "io.deadband.history.tables.Ledger", "io.deadband.cli.Deadband");
        assertThat(breaks(classes)).isEmpty();
    }

    @Test
    void aRemovedClassWouldBeFound() throws IOException {
        List<Path> lessOne = jars(Cli.HOME).stream()
                .filter(jar -> !jar.getFileName().toString().startsWith("customers"))
                .toList();

        assertThat(breaks(compare(jars(Cli.RELEASED), lessOne)))
                .anyMatch(line -> line.contains("SimulatedFloor") && line.contains("CLASS_REMOVED"));
    }

    @Test
    void anInternalClassMayGo() throws IOException {
        List<Path> core = jars(Cli.HOME).stream()
                .filter(jar -> jar.getFileName().toString().startsWith("market-core"))
                .toList();

        List<JApiClass> removed = compare(core, List.of());

        assertThat(removed).extracting(JApiClass::getFullyQualifiedName).contains("io.deadband.internal.Buildable");
        assertThat(breaks(removed))
                .anyMatch(line -> line.startsWith("io.deadband.site.Site:"))
                .noneMatch(line -> line.startsWith("io.deadband.internal."));
    }

    private static List<JApiClass> compare(List<Path> before, List<Path> after) {
        var options = new JarArchiveComparatorOptions();
        options.setAccessModifier(AccessModifier.PROTECTED);
        options.getIgnoreMissingClasses().setIgnoreAllMissingClasses(true);
        return new JarArchiveComparator(options).compare(archives(before), archives(after));
    }

    private static List<String> breaks(List<JApiClass> classes) {
        return classes.stream()
                .filter(type -> type.getChangeStatus() != JApiChangeStatus.NEW && wasPublic(type))
                .filter(type -> !type.getFullyQualifiedName().contains(".internal."))
                .flatMap(type -> parts(type)
                        .filter(ReleasedApiTest::wasReachable)
                        .flatMap(part -> part.getCompatibilityChanges().stream()
                                .filter(change -> !change.isBinaryCompatible() || !change.isSourceCompatible())
                                // Nobody else can have implemented a sealed interface.
                                .filter(change ->
                                        change.getType() != JApiCompatibilityChangeType.METHOD_ADDED_TO_INTERFACE
                                                || !wasSealed(type))
                                .map(change -> type.getFullyQualifiedName() + ": " + change.getType() + " in " + part)))
                .toList();
    }

    private static Stream<JApiCompatibility> parts(JApiClass type) {
        return Stream.<List<? extends JApiCompatibility>>of(
                        List.of(type, type.getSuperclass()),
                        type.getInterfaces(),
                        type.getConstructors(),
                        type.getMethods(),
                        type.getFields())
                .flatMap(List::stream);
    }

    private static boolean wasReachable(JApiCompatibility part) {
        return !(part instanceof JApiHasAccessModifier member)
                || member.getAccessModifier()
                        .getOldModifier()
                        .map(access -> access == AccessModifier.PUBLIC || access == AccessModifier.PROTECTED)
                        .orElse(true);
    }

    private static boolean wasPublic(JApiClass type) {
        return type.getAccessModifier().getOldModifier().orElseThrow() == AccessModifier.PUBLIC;
    }

    private static boolean wasSealed(JApiClass type) {
        return type.getOldClass().orElseThrow().getClassFile2().getAttribute("PermittedSubclasses") != null;
    }

    /** The jar of each module that the last release built. */
    private static List<Path> jars(Path home) throws IOException {
        try (Stream<Path> files = Files.find(
                home, 3, (file, attributes) -> home.relativize(file).toString().matches("[^.][^/]*/target/.*\\.jar"))) {
            return files.filter(jar -> Files.isDirectory(
                            Cli.RELEASED.resolve(home.relativize(jar).resolveSibling("classes"))))
                    .toList();
        }
    }

    private static List<JApiCmpArchive> archives(List<Path> jars) {
        return jars.stream().map(jar -> new JApiCmpArchive(jar.toFile(), "")).toList();
    }
}
