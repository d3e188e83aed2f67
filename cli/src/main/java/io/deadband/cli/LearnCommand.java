package io.deadband.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.deadband.events.Json;
import io.deadband.files.HistoryFile;
import io.deadband.files.InputException;
import io.deadband.files.Upload;
import io.deadband.files.text.Words;
import io.deadband.learning.HistoryLearner;
import io.deadband.learning.Interval;
import io.deadband.learning.Prediction;
import io.deadband.learning.PricedDay;
import io.deadband.study.Page;
import io.deadband.study.learning.FirstGuess;
import io.deadband.study.learning.LearningReport;
import io.deadband.study.learning.PredictionsTable;
import io.deadband.study.learning.Scores;
import java.io.IOException;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.TypeConversionException;

@Command(
        name = "learn",
        description = "Estimates baseline and response from a history of prices and meter readings.",
        footer = {"%nExample:", "  deadband learn history.csv --timezone Europe/London"})
final class LearnCommand extends Subcommand {

    /** Unless told otherwise, it predicts once it has seen a week. */
    private static final int FIRST_DAYS = 7;

    @Parameters(
            paramLabel = "FILE",
            description = "A table of time, price and electricity_kw, with control_kw and temperature_c if known.")
    Path file;

    @Option(
            names = "--timezone",
            paramLabel = "ZONE",
            required = true,
            converter = ZoneConverter.class,
            description = "The customers' time zone, such as Europe/London.")
    @Nullable
    ZoneId timezone;

    @Option(
            names = "--from",
            paramLabel = "DATE",
            converter = CaseOptions.DateConverter.class,
            description =
                    "The first day to predict, as 2026-04-01 (default: the one after a week of loads). Earlier days are still learnt from.")
    @Nullable
    LocalDate from;

    static final class ZoneConverter implements ITypeConverter<ZoneId> {
        @Override
        public ZoneId convert(String text) {
            try {
                return ZoneId.of(text);
            } catch (DateTimeException e) {
                throw new TypeConversionException(Words.quoted(text) + " is not a time zone. "
                        + Words.meant(text, ZoneId.getAvailableZoneIds())
                                .map(meant -> "Did you mean " + meant + "?")
                                .orElse("Give an IANA name, such as Europe/London"));
            }
        }
    }

    @Override
    public Integer call() throws IOException {
        ZoneId zone = requireNonNull(timezone);
        List<PricedDay> history = HistoryFile.read(Upload.of(file), zone, this::say);
        LocalDate first = firstPredicted(history);
        var folder = OutFolder.make(outFolder());
        say("Predicting each day from those before it");
        HistoryLearner.Learnt learnt = HistoryLearner.learn(history);
        List<Prediction> predicted = learnt.predictions().stream()
                .filter(day -> !day.day().date().isBefore(first))
                .toList();
        LearningReport report = LearningReport.of(String.valueOf(file.getFileName()), zone, learnt, predicted);
        folder.write("predictions.csv", PredictionsTable.of(predicted).getBytes(UTF_8));
        folder.write("learn.json", Json.write(report));
        folder.write("index.html", Page.of(report).getBytes(UTF_8));
        print(report);
        say("Open " + folder.path().resolve("index.html") + " for the tables and plots");
        return Deadband.DONE;
    }

    /** Refuses a history that leaves no day to predict. */
    private LocalDate firstPredicted(List<PricedDay> history) {
        List<LocalDate> loaded =
                history.stream().filter(PricedDay::hasLoad).map(PricedDay::date).toList();
        if (loaded.isEmpty()) {
            throw new InputException(
                    file + ": no row has both a price and a load above zero, so there is nothing to learn from");
        }
        LocalDate last = history.stream()
                .filter(day -> !day.price().isEmpty())
                .map(PricedDay::date)
                .max(Comparator.naturalOrder())
                .orElseThrow();
        if (from == null) {
            if (loaded.size() < FIRST_DAYS || !last.isAfter(loaded.get(FIRST_DAYS - 1))) {
                throw new InputException(file + ": is too short. It takes " + FIRST_DAYS
                        + " days with loads and a later one with prices, and the days with loads number "
                        + loaded.size()
                        + ". Give more days, or name an earlier one to predict with --from");
            }
            return loaded.get(FIRST_DAYS - 1).plusDays(1);
        }
        if (from.isAfter(last)) {
            throw new InputException(
                    file + ": has no prices from " + from + " on. Its last day with prices is " + last);
        }
        if (!from.isAfter(loaded.get(0))) {
            throw new InputException(file + ": has no load before " + from + " to learn from. Its loads begin on "
                    + loaded.get(0) + ", so give a later --from");
        }
        return from;
    }

    private void print(LearningReport report) {
        Scores scores = report.scores();
        out().printf(
                        Locale.ROOT,
                        "Predicted %s to %s. The usual price is %s. In brackets: 95%% intervals, by resampling days.%n",
                        report.from(),
                        report.to(),
                        Words.number(report.usualPrice()));
        print("RMSE at other prices than the usual one, kW", scores.eventRmseKw());
        print("CV(RMSE) of the baseline at the usual price, %", scores.baselineCvPercent());
        out().println();
        Interval coverage = scores.coveragePercent();
        out().println(
                        coverage == null
                                ? "Too few of these days have loads to score the predictions."
                                : "The 80% band held " + figure(coverage).strip() + " percent of loads.");
        out().printf("%nFrom up to a year of the file, with the days before the first prediction:%n");
        report.shown().forEach(out()::println);
        report.undetermined().forEach(out()::println);
        FirstGuess guess = report.firstGuess();
        out().println();
        out().println(
                        guess == null
                                ? "There are no first guesses for site.yaml, as no dead zone can be located."
                                : "First guesses for an aggregator in site.yaml:\n    programmes:\n      "
                                        + guess.yaml());
    }

    private void print(String title, List<Scores.Row> rows) {
        if (rows.get(0).error() != null) {
            out().printf("%n%s%n", title);
            rows.forEach(row -> out().printf(
                            "  %-22s %s%n", row.model(), row.error() == null ? "too few days" : figure(row.error())));
        }
    }

    private static String figure(Interval interval) {
        String number = interval.value() < 1 ? "%.3f" : "%.2f";
        return String.format(
                Locale.ROOT,
                "%9s (%s to %s)",
                Stream.of(interval.value(), interval.low(), interval.high())
                        .map(value -> String.format(Locale.ROOT, number, value))
                        .toArray());
    }
}
