package dev.riskset.outcomes.crosstab;

import dev.riskset.Internal;
import dev.riskset.numeric.ChiSquare;
import dev.riskset.numeric.Vectors;
import java.io.Serializable;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A table of weights: a row per level of the group, and a column per level of the outcome. */
@Internal
public record Counts(double[][] cells, double[] rows, double[] columns, double total) implements Serializable {
    static Counts of(double[][] cells) {
        double[] columns = new double[cells[0].length];
        Stream.of(cells).forEach(row -> Vectors.add(columns, row));
        return new Counts(cells, Stream.of(cells).mapToDouble(Vectors::sum).toArray(), columns, Vectors.sum(columns));
    }

    /** Lee and Wang's (14.1.1). */
    double expected(int row, int column) {
        return rows[row] * columns[column] / total;
    }

    /** A test of independence that sums a function of each cell's observed and expected weight. */
    public ChiSquare test(DoubleBinaryOperator discrepancy) {
        return new ChiSquare(
                IntStream.range(0, rows.length)
                        .mapToDouble(i -> IntStream.range(0, columns.length)
                                .mapToDouble(j -> discrepancy.applyAsDouble(cells[i][j], expected(i, j)))
                                .sum())
                        .sum(),
                (rows.length - 1) * (columns.length - 1));
    }
}
