package io.deadband.study;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.deadband.events.Json;
import io.deadband.study.backtest.Comparison;
import io.deadband.study.learning.LearningReport;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.util.Map;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The findings as one HTML file that needs no network: the page, its script, the chart library and the data. */
public final class Page {
    private static final Pattern SLOT = Pattern.compile("/\\*\\{(\\w+)}\\*/");

    private Page() {}

    public static String of(Findings findings) throws IOException {
        return fill("index.html", "study.js", Json.write(findings));
    }

    /** The same for a backtest. */
    public static String of(Comparison backtest) throws IOException {
        return fill("backtest.html", "backtest.js", Json.write(backtest));
    }

    /** The same for what was learnt from a history. */
    public static String of(LearningReport report) throws IOException {
        return fill("learn.html", "learn.js", Json.write(report));
    }

    private static String fill(String page, String script, byte[] json) throws IOException {
        Map<String, String> parts = Map.of(
                "head", read("head.html"),
                "style", read("study.css"),
                "echarts",
                        read("/META-INF/resources/webjars/echarts/" + echartsVersion() + "/dist/echarts.common.min.js"),
                "script", read("parts.js") + read(script),
                // JSON has a "<" only inside a string, where its escape cannot end the script element.
                "findings", new String(json, UTF_8).replace("<", "\\u003c"));
        return SLOT.matcher(read(page))
                .replaceAll(slot -> Matcher.quoteReplacement(requireNonNull(parts.get(slot.group(1)))));
    }

    private static String echartsVersion() throws IOException {
        var properties = new Properties();
        properties.load(new StringReader(read("/META-INF/maven/org.webjars.npm/echarts/pom.properties")));
        return requireNonNull(properties.getProperty("version"));
    }

    private static String read(String resource) throws IOException {
        try (InputStream in = requireNonNull(Page.class.getResourceAsStream(resource), resource)) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }
}
