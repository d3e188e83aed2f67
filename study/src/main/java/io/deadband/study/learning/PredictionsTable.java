package io.deadband.study.learning;

import io.deadband.learning.Prediction;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** {@code predictions.csv}: a row for each slot that has a price. */
public final class PredictionsTable {

    private static final MathContext DIGITS = new MathContext(6);
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ssxxx", Locale.ROOT);

    private PredictionsTable() {}

    public static String of(List<Prediction> days) {
        var text = new StringBuilder("time,baseline_kw,expected_kw,low_kw,high_kw\n");
        for (Prediction day : days) {
            IntStream.range(0, day.slots().count())
                    .filter(day.expectedKw()::has)
                    .forEach(slot -> {
                        text.append(TIME.format(day.slots().starts().get(slot)));
                        Stream.of(day.baselineKw(), day.expectedKw(), day.lowKw(), day.highKw())
                                .forEach(kw -> text.append(',')
                                        .append(rounded(kw.get(slot)).toPlainString()));
                        text.append('\n');
                    });
        }
        return text.toString();
    }

    /** To significant digits, as the load may be one household's or a city's. */
    static BigDecimal rounded(double value) {
        return BigDecimal.valueOf(value).round(DIGITS).stripTrailingZeros();
    }
}
