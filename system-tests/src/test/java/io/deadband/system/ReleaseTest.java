package io.deadband.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.security.auth.module.UnixSystem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The release archive: unpacked read-only in a path with a space, and run through a link by a plain user. */
class ReleaseTest {

    @TempDir
    static Path folder;

    private static Path archive;
    private static Path release;
    private static Path work;

    @BeforeAll
    static void install() throws IOException {
        archive = Path.of(Tool.output(Cli.HOME.resolve("dist/pack"), folder).strip());
        release = Files.createDirectory(folder.resolve("my programs"));
        work = Files.createDirectory(folder.resolve("my work"));
        Tool.output("tar", "-xzf", archive, "--strip-components=1", "-C", release);
        Files.createSymbolicLink(folder.resolve("deadband"), release.resolve("deadband"));
        Tool.output("chmod", "a+rwx", folder, work);
        Tool.output("chmod", "-R", "a-w", release);
    }

    @AfterAll
    static void allowCleanUp() {
        Tool.output("chmod", "-R", "u+w", release);
    }

    /** A command with nothing in its environment that could lead to the checkout. */
    private static ProcessBuilder asUser(String script) {
        List<String> command = new ArrayList<>();
        if (new UnixSystem().getUid() == 0) {
            command.addAll(List.of("setpriv", "--reuid=65534", "--regid=65534", "--clear-groups"));
        }
        command.addAll(List.of(
                "env",
                "-i",
                "PATH=" + folder + ":/usr/bin:/bin",
                "JAVA_HOME=" + System.getProperty("java.home"),
                "bash",
                "-c",
                script));
        return new ProcessBuilder(command).directory(work.toFile());
    }

    @Tag("long")
    @Test
    void runsTheWholeMarket() {
        assertThat(Tool.output(asUser("deadband run --days 1 --out run"))).contains("2026-04-01");
        assertThat(work.resolve("run/2026-04-01.json")).content().contains("\"settled_round\"");
    }

    @Test
    void solvesACaseOfOnesOwn() {
        Tool.output(asUser("deadband init mine && deadband solve mine --days 1 --out solved"));
        assertThat(work.resolve("solved")).isDirectoryContaining("glob:**.json");
    }

    @Tag("long")
    @Test
    void studiesACase() {
        Tool.output(asUser("deadband init studied && deadband study studied --days 1 --out study"));
        assertThat(work.resolve("study/study.json")).content().contains("\"scenarios\"");
        assertThat(work.resolve("study/index.html")).isNotEmptyFile();
    }

    @Test
    void holdsAllThatItsDocsPointTo() throws IOException {
        assertThat(Manual.in(release).brokenLinks()).isEmpty();
        assertThat(List.of(
                        "examples/aggregator.py",
                        "scripts/backup.sql",
                        "dist/machine/deadband.service",
                        "k8s/components/restore"))
                .allSatisfy(path -> assertThat(release.resolve(path)).exists());
    }

    @Test
    void knowsItsVersion() {
        String name = Tool.output(asUser("deadband --version")).strip().replace(' ', '-');
        assertThat(archive.getFileName().toString()).matches("deadband-\\d.*").startsWith(name + "-linux-");
    }

    @Test
    void helpsWithExamplesAndSaysWhatNeedsACheckout() {
        assertThat(Tool.output(asUser("deadband --help")))
                .contains("Examples:")
                .containsPattern("bench +In a checkout");
        Cli.Result bench = Tool.run(asUser("deadband bench --quick"));
        assertThat(bench.status()).isEqualTo(2);
        assertThat(bench.err()).contains("in a checkout");
    }

    @Test
    void completesCommandsOptionsAndMethods() {
        assertThat(Tool.output(asUser("""
                source <(deadband completion)
                tab() {
                    COMP_WORDS=("$@") COMP_CWORD=$(($# - 1)) COMP_LINE=$*
                    _complete_deadband
                    echo "${COMPREPLY[*]}"
                }
                tab deadband sol
                tab deadband run --grid
                tab deadband solve --method fi
                """)).lines()).containsExactly("solve", "--grid-prices", "fixed");
    }

    @Test
    void bringsGlpkAndItsLicence() {
        assertThat(Tool.output(asUser("cd '../my programs/lib/glpk' && LD_LIBRARY_PATH=. ldd libglpk_java.so"))
                        .lines())
                .filteredOn(line -> line.contains("=>") && !line.matches("\\s*lib[cmz]\\.so.*"))
                .isNotEmpty()
                .allMatch(line -> line.contains("=> ./"));
        assertThat(release.resolve("licenses/libglpk-java")).content().contains("GPL");
    }
}
