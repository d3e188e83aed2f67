package io.deadband.cli;

import io.deadband.files.CaseFolder;
import io.deadband.files.DayRange;
import io.deadband.files.ForecastFile;
import io.deadband.files.GridPrices;
import io.deadband.files.InputException;
import io.deadband.files.Upload;
import io.deadband.revision.Method;
import io.deadband.site.Forecast;
import io.deadband.site.Site;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The options that choose a case's days and how they are cleared. */
final class CaseOptions {
    @Option(
            names = "--from",
            paramLabel = "DATE",
            converter = DateConverter.class,
            description = "The first day, as 2026-04-01 (default: the forecast's first).")
    @Nullable
    LocalDate from;

    @Option(
            names = "--days",
            paramLabel = "N",
            converter = CountConverter.class,
            description = "How many days (default: all).")
    @Nullable
    Integer days;

    @Option(names = "--forecast", paramLabel = "FILE", description = "A forecast in place of the case's own.")
    @Nullable
    Path forecast;

    @Option(
            names = "--grid-prices",
            paramLabel = "FILE",
            description = "An ENTSO-E or SMARD export in place of the forecast's grid prices.")
    @Nullable
    Path gridPrices;

    @Option(names = "--zone", paramLabel = "NAME", description = "The bidding zone, where the export has several.")
    @Nullable
    String zone;

    @Option(
            names = "--method",
            paramLabel = "METHOD",
            converter = MethodConverter.class,
            description = "${COMPLETION-CANDIDATES} (default: ${DEFAULT-VALUE}).")
    Method method = Method.GD_DRPR;

    @Option(names = "--cold", description = "Start every day from the first guesses. The plant's state is kept.")
    boolean cold;

    @Option(
            names = "--state",
            paramLabel = "FILE",
            description = "The plant's measured state at the start of the first day.")
    @Nullable
    Path state;

    boolean choosesDays() {
        return from != null || days != null || forecast != null || gridPrices != null || state != null;
    }

    /** Reads the chosen days, or, if {@code --days} is not given, as many as {@code usualDays}, where null is all. */
    List<Forecast> read(CaseFolder folder, Site site, @Nullable Integer usualDays, Consumer<String> notices) {
        if (zone != null && gridPrices == null) {
            throw new InputException("--zone chooses among the zones of --grid-prices, which is not given");
        }
        return ForecastFile.readToClear(
                Upload.of(forecast != null ? forecast : folder.forecastFile()),
                site,
                prices(site),
                new DayRange(from, days != null ? days : usualDays),
                state == null ? null : Upload.of(state),
                notices);
    }

    @Nullable
    GridPrices prices(Site site) {
        return gridPrices == null ? null : GridPrices.read(Upload.of(gridPrices), site, zone);
    }

    static final class DateConverter implements ITypeConverter<LocalDate> {
        @Override
        public LocalDate convert(String text) {
            try {
                return LocalDate.parse(text);
            } catch (DateTimeParseException e) {
                throw new TypeConversionException("'" + text + "' is not a date such as 2026-04-01");
            }
        }
    }

    static final class CountConverter implements ITypeConverter<Integer> {
        @Override
        public Integer convert(String text) {
            if (!text.matches("0*[1-9][0-9]{0,8}")) {
                throw new TypeConversionException("'" + text + "' is not a whole number above zero");
            }
            return Integer.valueOf(text);
        }
    }

    static final class MethodConverter implements ITypeConverter<Method> {
        @Override
        public Method convert(String text) {
            return Method.named(text)
                    .orElseThrow(() ->
                            new TypeConversionException("'" + text + "' is not one of " + List.of(Method.values())));
        }
    }
}
