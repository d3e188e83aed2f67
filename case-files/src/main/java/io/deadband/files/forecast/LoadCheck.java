package io.deadband.files.forecast;

import io.deadband.files.table.Doubts;
import io.deadband.files.table.Heading;
import io.deadband.files.table.Measure;
import io.deadband.files.table.Measure.Basis;
import io.deadband.files.table.Row;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/** Checks one day of a column of power for what no load does: rise for ever, leap to a row of nines, or go below 0. */
record LoadCheck(Doubts doubts, double plantKw) {
    /** The part of a day's peak by which a meter's noise may take a load below zero. */
    private static final double LOAD_NOISE = 0.001;

    /** The same for PV and wind, whose inverters draw power while they stand by. */
    private static final double STANDBY = 0.02;

    private static final double ROUNDING_KW = 1e-6;
    private static final double CODE_LEAP = 3;
    private static final double SPIKE_LEAP = 10;

    /** A column that only rises is a register if it is this many times the whole plant; or the second, if in even steps. */
    private static final double REGISTER_SIZE = 3;

    private static final double EVEN_REGISTER_SIZE = 100;

    /** The kW of a load, in which slightly negative and refused values are zero. */
    double[] load(Measure column, List<Row> rows, double[] kw) {
        checkShape(column, rows, kw);
        return atLeastZero(column, rows, kw, LOAD_NOISE * peak(kw));
    }

    /** The same for PV or wind. On a dark day its own peak is no measure, so the site's load is. */
    double[] generation(Measure column, List<Row> rows, double[] kw, double peakLoadKw) {
        checkShape(column, rows, kw);
        return atLeastZero(column, rows, kw, STANDBY * Math.max(peak(kw), peakLoadKw / 4));
    }

    /** The same for a unit's limit, for which any large number means that it has none. */
    double[] limit(Measure column, List<Row> rows, double[] kw) {
        return atLeastZero(column, rows, kw, 0);
    }

    /** Refuses measurements of the site that are below zero by more than an inverter draws while it stands by. */
    void refuseNegative(Measure column, List<Row> rows, double[] kw) {
        atLeastZero(column, rows, kw, STANDBY * Math.max(peak(kw), plantKw / 4));
    }

    private double[] atLeastZero(Measure column, List<Row> rows, double[] kw, double toleratedKw) {
        Heading heading = column.heading();
        for (int i = 0; i < kw.length; i++) {
            if (kw[i] < 0 && Doubts.isLikeCode(rows.get(i), heading)) {
                doubts.refuseAsCode(rows.get(i), heading);
            } else if (kw[i] < -Math.max(toleratedKw, ROUNDING_KW)) {
                doubts.refuse(
                        rows.get(i), heading, "is below 0. Loads and generation are both given as positive numbers");
            } else if (kw[i] < 0) {
                doubts.tell(rows.get(i), heading, "is taken as 0, as is any value so slightly below it");
            }
        }
        return Arrays.stream(kw).map(value -> value >= 0 ? value : 0).toArray();
    }

    private void checkShape(Measure column, List<Row> rows, double[] kw) {
        if (column.basis() != Basis.REGISTER) {
            checkRegister(column, rows, kw);
        }
        Heading heading = column.heading();
        double[] others = IntStream.range(0, kw.length)
                .filter(i -> kw[i] > 0 && !Doubts.isLikeCode(rows.get(i), heading))
                .mapToDouble(i -> kw[i])
                .sorted()
                .toArray();
        double highest = peak(others);
        double usual = others.length == 0 ? 0 : others[others.length * 3 / 4];
        for (int i = 0; i < kw.length; i++) {
            Row row = rows.get(i);
            if (kw[i] > Math.max(CODE_LEAP * highest, 0) && isCode(column, row)) {
                doubts.refuseAsCode(row, heading);
            } else if (kw[i] > Math.max(SPIKE_LEAP * usual, plantKw)) {
                doubts.tell(row, heading, "is far above the rest of its day, and is taken as it is");
            }
        }
    }

    /** 999 kW is too ordinary a load to be doubted. */
    private static boolean isCode(Measure column, Row row) {
        return column.basis() != Basis.REGISTER
                && Doubts.isLikeCode(row, column.heading())
                && !row.cell(column.heading().column()).matches("999(?:[.,].*)?");
    }

    /** The first row is left out, as a register that is reset each midnight may still show the day before there. */
    void checkRegister(Measure column, List<Row> rows, double[] kw) {
        double[] rises = IntStream.range(2, kw.length)
                .mapToDouble(i -> kw[i] - kw[i - 1])
                .toArray();
        long rising = Arrays.stream(rises).filter(rise -> rise > 0).count();
        if (!Arrays.stream(rises).allMatch(rise -> rise >= 0) || 4 * rising < rises.length) {
            return;
        }
        DoubleSummaryStatistics rise = Arrays.stream(rises).summaryStatistics();
        boolean uneven = rise.getMax() > 1.2 * rise.getMin();
        boolean fromZero = column.basis() == Basis.ENERGY && kw[1] <= 2 * rise.getMax();
        boolean tooLarge =
                uneven ? peak(kw) > REGISTER_SIZE * plantKw : peak(kw) > EVEN_REGISTER_SIZE * plantKw && plantKw > 0;
        String cause = "begins a day in which the column only rises, as a meter's register does.";
        if (tooLarge || (uneven && fromZero)) {
            doubts.refuse(
                    rows.get(0),
                    column.heading(),
                    cause
                            + " Give the energy of each row, or add (cumulative) to a heading in kWh to have that worked out");
        } else if (uneven && rising == rises.length) {
            doubts.tell(rows.get(0), column.heading(), cause + " If it is one, add (cumulative) to a heading in kWh");
        }
    }

    private static double peak(double[] kw) {
        return Arrays.stream(kw).filter(value -> value > 0).max().orElse(0);
    }
}
