package io.deadband.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LiveFilesTest {
    @TempDir
    Path folder;

    private static String idOf(Path file) {
        return SiteFile.read(file).id();
    }

    private Path write(String name, String id) throws IOException {
        return Files.writeString(folder.resolve(name), Samples.SITE_YAML.replace("id: works", "id: " + id));
    }

    @Test
    void aBrokenEditLeavesTheLastGoodVersionUntilItIsMended() throws IOException {
        var files = new LiveFiles<>(write("site.yaml", "first"), LiveFilesTest::idOf);
        assertThat(List.of(files.refresh(), files.refresh())).containsExactly(true, false);

        write("site.yaml", "[");
        files.refresh();
        assertThat(files.values().values()).containsExactly("first");
        assertThat(files.allProblems()).isNotEmpty();

        Files.delete(folder.resolve("site.yaml"));
        files.refresh();
        assertThat(files.values().values()).as("while an editor replaces it").containsExactly("first");

        write("site.yaml", "second");
        files.refresh();
        assertThat(files.values().values()).containsExactly("second");
        assertThat(files.allProblems()).isEmpty();
    }

    @Test
    void aFolderFollowsTheLinksThatAKubeletSwaps() throws IOException {
        for (String version : List.of("..1", "..2")) {
            Files.createDirectory(folder.resolve(version));
            Files.setLastModifiedTime(write(version + "/a.yaml", "v" + version.charAt(2)), FileTime.fromMillis(0));
        }
        Files.createSymbolicLink(folder.resolve("..data"), Path.of("..1"));
        Files.createSymbolicLink(folder.resolve("a.yaml"), Path.of("..data/a.yaml"));
        write("b.yaml", "gone");
        var files = new LiveFiles<>(folder, LiveFilesTest::idOf);
        files.refresh();
        assertThat(files.values().values()).containsExactly("v1", "gone");

        Files.move(
                Files.createSymbolicLink(folder.resolve("..next"), Path.of("..2")),
                folder.resolve("..data"),
                StandardCopyOption.ATOMIC_MOVE);
        Files.delete(folder.resolve("b.yaml"));
        write("c.yaml", "added");
        files.refresh();

        assertThat(files.values().values()).containsExactly("v2", "added");
    }
}
