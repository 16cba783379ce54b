package dev.riskset.engine.block;

import dev.riskset.Internal;
import dev.riskset.engine.Mergeable;
import dev.riskset.numeric.Vectors;
import java.util.List;

/** A fixed number of running totals. */
@Internal
public record Sums(double[] values) implements Mergeable<Sums> {
    public static Sums zeros(int count) {
        return new Sums(new double[count]);
    }

    public double get(int index) {
        return values[index];
    }

    public void add(int index, double amount) {
        values[index] += amount;
    }

    @Override
    public void merge(Sums later) {
        Vectors.add(values, later.values);
    }

    /** Adds each row's values in some columns to the sums of its level. */
    public static void addColumns(Keyed<Sums> totals, Factor factor, double[]... columns) {
        List<Sums> byCode = totals.of(factor, () -> zeros(columns.length));
        int[] codes = factor.codes();
        for (int i = 0; i < codes.length; i++) {
            Sums own = byCode.get(codes[i]);
            for (int j = 0; j < columns.length; j++) {
                own.add(j, columns[j][i]);
            }
        }
    }

    /** Adds {@code each} for every row at each level of a factor. */
    public static void addRows(Keyed<Sums> counts, Factor factor, double each) {
        int[] rows = factor.counts();
        for (int code = 0; code < rows.length; code++) {
            counts.of(factor.levels()[code], () -> zeros(1)).add(0, each * rows[code]);
        }
    }
}
