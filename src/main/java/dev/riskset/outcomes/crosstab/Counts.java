package dev.riskset.outcomes.crosstab;

import dev.riskset.Internal;
import dev.riskset.numeric.ChiSquare;
import dev.riskset.numeric.Vectors;
import java.io.Serializable;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A table of observed weights O, with a row for each of the group's r levels and a column for each of the outcome's c
 * levels, and its tests of independence: Lee &amp; Wang §14.1.2.
 *
 * @param rows the row totals R
 * @param columns the column totals C
 * @param total N
 */
@Internal
public record Counts(double[][] cells, double[] rows, double[] columns, double total) implements Serializable {
    static Counts of(double[][] cells) {
        double[] columns = new double[cells[0].length];
        Stream.of(cells).forEach(row -> Vectors.add(columns, row));
        return new Counts(cells, Stream.of(cells).mapToDouble(Vectors::sum).toArray(), columns, Vectors.sum(columns));
    }

    /** E = RC/N, the weight expected under independence: Lee &amp; Wang (14.1.1). */
    double expected(int row, int column) {
        return rows[row] * columns[column] / total;
    }

    /** A cell's share of its row. */
    public double proportion(int row, int column) {
        return cells[row][column] / rows[row];
    }

    public boolean isTwoByTwo() {
        return rows.length == 2 && columns.length == 2;
    }

    /** X² = Σ(O − E)²/E: Lee &amp; Wang (14.1.2), and R's {@code chisq.test(correct = FALSE)}. */
    public ChiSquare pearson() {
        return test(Discrepancy::pearson);
    }

    /** G² = 2ΣO·log(O/E), as in R's {@code loglin}. */
    public ChiSquare likelihoodRatio() {
        return test(Discrepancy::deviance);
    }

    /** Σmax(0, |O − E| − ½)²/E for a 2 × 2 table: Yates (1934), and R's {@code chisq.test}. */
    public ChiSquare yates() {
        return test(Discrepancy::yates);
    }

    /** {@link Fourfold#fisher} for a 2 × 2 table. */
    public double fisher() {
        return Fourfold.of(this, 1, 0, 1).fisher();
    }

    /** Sums a function of O and E over the cells, on (r − 1)(c − 1) degrees of freedom. */
    private ChiSquare test(DoubleBinaryOperator discrepancy) {
        return new ChiSquare(
                IntStream.range(0, rows.length)
                        .mapToDouble(i -> IntStream.range(0, columns.length)
                                .mapToDouble(j -> discrepancy.applyAsDouble(cells[i][j], expected(i, j)))
                                .sum())
                        .sum(),
                (rows.length - 1) * (columns.length - 1));
    }
}
