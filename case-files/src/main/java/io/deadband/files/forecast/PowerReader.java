package io.deadband.files.forecast;

import io.deadband.files.table.Measure;
import io.deadband.files.table.Numbers;
import io.deadband.files.table.Row;
import io.deadband.files.table.Table;
import io.deadband.files.text.Words;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;

/** Gives the mean kW of each row, from a column of power, of energy or of a meter's readings. A refused cell is NaN. */
record PowerReader(Table table, Numbers numbers) {

    double[] kw(Measure column, Day day) {
        double hours = day.rowMinutes() / 60.0;
        return switch (column.basis()) {
            case RATE -> values(column, day.rows());
            case ENERGY ->
                Arrays.stream(values(column, day.rows()))
                        .map(kwh -> kwh / hours)
                        .toArray();
            case REGISTER ->
                Arrays.stream(rises(column, day)).map(kwh -> kwh / hours).toArray();
        };
    }

    double[] values(Measure column, List<Row> rows) {
        return rows.stream().mapToDouble(row -> numbers.read(row, column)).toArray();
    }

    private double[] rises(Measure column, Day day) {
        double[] kwh = new double[day.rows().size()];
        Arrays.fill(kwh, Double.NaN);
        if (day.edges().isEmpty()) {
            table.refuse(
                    day.rows().get(0),
                    column.heading(),
                    "is cumulative, so " + day.slots().date()
                            + " needs a reading at both its midnights. Add the row for the one that is missing");
            return kwh;
        }
        double[] readings = values(column, day.edges());
        for (int i = 0; i < kwh.length; i++) {
            if (readings[i + 1] < readings[i]) {
                Row row = day.edges().get(i + 1);
                table.refuse(
                        row,
                        column.heading(),
                        "is cumulative, but falls to "
                                + Words.shown(row.cell(column.heading().column()))
                                + ". If the meter was reset or changed, give the energy of each row in its place");
            } else if (readings[i + 1] >= readings[i]) {
                // In decimal, so that the size of the readings leaves no trace in their difference.
                kwh[i] = BigDecimal.valueOf(readings[i + 1])
                        .subtract(BigDecimal.valueOf(readings[i]))
                        .doubleValue();
            }
        }
        return kwh;
    }
}
