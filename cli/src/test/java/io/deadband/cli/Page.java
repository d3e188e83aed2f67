package io.deadband.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.deadband.embedded.Installation;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** A page of the manual, whose figures are held to what the product gives. */
record Page(String text) {
    private static final Pattern FIGURE = Pattern.compile("(under )?(-?\\d+(?:,\\d{3})*(?:\\.\\d+)?)");

    static Page of(String file) throws IOException {
        return new Page(
                Files.readString(Installation.current().home().resolve(file)).replaceAll("\n *(?=[\\w`*])", " "));
    }

    /** What stands under a heading. */
    Page under(String heading) {
        assertThat(text).contains("# " + heading);
        return new Page(text.substring(text.indexOf("# " + heading)).split("\n#", 2)[0]);
    }

    /** The figures that follow these words must be these values, as far as they are printed. */
    void states(String words, double... values) {
        assertThat(text).contains(words);
        List<MatchResult> figures = FIGURE.matcher(text.substring(text.indexOf(words) + words.length()))
                .results()
                .limit(values.length)
                .toList();
        assertThat(figures).as(words).hasSize(values.length);
        for (int i = 0; i < values.length; i++) {
            var printed = new BigDecimal(figures.get(i).group(2).replace(",", ""));
            if (figures.get(i).group(1) != null) {
                assertThat(values[i]).as(words).isLessThan(printed.doubleValue());
            } else {
                assertThat(values[i])
                        .as("figure %d after %s, of %s", i + 1, words, Arrays.toString(values))
                        .isCloseTo(
                                printed.doubleValue(),
                                within(0.51 * printed.ulp().doubleValue()));
            }
        }
    }
}
