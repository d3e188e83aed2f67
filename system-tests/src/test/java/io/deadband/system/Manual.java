package io.deadband.system;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The pages of the manual, in a checkout or in an unpacked archive. */
record Manual(List<Path> pages) {
    private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)#]*)(?:#([^)]*))?\\)");

    static Manual in(Path home) throws IOException {
        try (Stream<Path> top = Files.list(home);
                Stream<Path> docs = Files.list(home.resolve("docs"))) {
            return new Manual(Stream.concat(top, docs)
                    .filter(file -> file.toString().endsWith(".md"))
                    .toList());
        }
    }

    static String page(String name) throws IOException {
        return Files.readString(Cli.HOME.resolve("docs/" + name + ".md"));
    }

    /** Each link to a file or a heading that is not there. */
    List<String> brokenLinks() throws IOException {
        List<String> broken = new ArrayList<>();
        for (Path page : pages) {
            Matcher link = LINK.matcher(Files.readString(page));
            while (link.find()) {
                Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
                if (!Files.exists(target)
                        || (link.group(2) != null && !anchors(target).contains(link.group(2)))) {
                    broken.add(page.getFileName() + ": " + link.group());
                }
            }
        }
        return broken;
    }

    private static List<String> anchors(Path page) throws IOException {
        return Files.readAllLines(page).stream()
                .filter(line -> line.matches("#+ .*"))
                .map(line ->
                        line.replaceAll("^#+ |[^\\w -]", "").replace(' ', '-').toLowerCase(Locale.ROOT))
                .toList();
    }
}
