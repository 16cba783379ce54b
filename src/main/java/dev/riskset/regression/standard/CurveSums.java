package dev.riskset.regression.standard;

import dev.riskset.Internal;
import dev.riskset.engine.Mergeable;
import dev.riskset.engine.block.Sums;
import dev.riskset.numeric.Tails;
import dev.riskset.numeric.Vectors;
import dev.riskset.regression.design.Equation;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * For each value and measure, the sum over rows of w times the measure of the row's curve, with its gradient q in the
 * model's parameters. Over the rows' weight that is a mean θ. By the delta method
 *
 * <pre>
 * Var θ = q′Vq + what a baseline adds that is not among the parameters
 * </pre>
 *
 * <p>where V is the parameters' covariance. A difference from the reference, which is value 0, has the difference of the
 * gradients.
 */
@Internal
public final class CurveSums implements Mergeable<CurveSums> {
    /** An estimate and its standard error. */
    public record Mean(double value, double error) implements Serializable {
        static final Mean NONE = new Mean(Double.NaN, Double.NaN);

        /** Wald's test of 0; NaN if the error is 0. */
        public double pValue() {
            return error > 0 ? Tails.twoSided(value / error) : Double.NaN;
        }
    }

    /**
     * One value's results, by measure.
     *
     * @param scored whether all rows have a prediction with the value
     */
    public record Curve(List<Mean> means, List<Mean> differences, boolean scored) implements Serializable {
        /** Without any result. */
        public static Curve empty(Measures measures, boolean scored) {
            List<Mean> none = Collections.nCopies(measures.count(), Mean.NONE);
            return new Curve(none, none, scored);
        }
    }

    private static final int TOTAL = 0;
    private static final int POSSIBLE = 1;
    private static final int VARIANCE = 2;
    private static final int VARIANCE_OF_DIFFERENCE = 3;
    private static final int GRADIENT = 4;

    private final Measures measures;

    /** By value and measure, the sums named above. */
    private final double[][][] cells;

    private final Sums unscored;

    /** For a model with so many parameters. */
    public CurveSums(Scenarios scenarios, int parameters) {
        measures = scenarios.measures();
        cells = new double[scenarios.values()][measures.count()][GRADIENT + parameters];
        unscored = Sums.zeros(scenarios.values());
    }

    /**
     * Adds to a total. {@code possible} is what would be added if nobody had the event. Dividing by its sum, and not by
     * a weight that was rounded otherwise, keeps a curve at exactly 1 until it falls.
     */
    public void add(int value, int measure, double amount, double possible) {
        cells[value][measure][TOTAL] += amount;
        cells[value][measure][POSSIBLE] += possible;
    }

    /** Adds a multiple of a vector to a total's gradient. */
    public void addGradient(int value, int measure, double factor, double[] vector) {
        double[] cell = cells[value][measure];
        for (int j = 0; j < vector.length; j++) {
            cell[GRADIENT + j] += factor * vector[j];
        }
    }

    /** Adds a baseline's part of the variance of a total, and of its difference from the reference's. */
    public void addVariances(int value, int measure, double own, double ofDifference) {
        cells[value][measure][VARIANCE] += own;
        cells[value][measure][VARIANCE_OF_DIFFERENCE] += ofDifference;
    }

    /** Leaves one result empty. */
    public void withhold(int value, int measure) {
        cells[value][measure][TOTAL] = Double.NaN;
    }

    /** Leaves all of a value's results empty, since some row has no prediction with it. */
    public void markUnscored(int value) {
        unscored.add(value, 1);
    }

    /** The same for the values that some rows could not be binned with. */
    public void markUnscored(BinnedRows rows) {
        IntStream.range(0, cells.length).filter(value -> !rows.isScored(value)).forEach(this::markUnscored);
    }

    @Override
    public void merge(CurveSums later) {
        for (int value = 0; value < cells.length; value++) {
            for (int measure = 0; measure < measures.count(); measure++) {
                Vectors.add(cells[value][measure], later.cells[value][measure]);
            }
        }
        unscored.merge(later.unscored);
    }

    /** A value's results, under the equation whose gradients were summed. */
    public Curve curve(int value, Equation equation) {
        List<Mean> means = new ArrayList<>();
        List<Mean> differences = new ArrayList<>();
        for (int measure = 0; measure < measures.count(); measure++) {
            double[] own = cells[value][measure];
            double weight = own[POSSIBLE] / measures.ceiling(measure);
            double mean = mean(value, measure);
            means.add(withError(mean, own[VARIANCE], gradient(own), weight, equation));
            differences.add(withError(
                    mean - mean(0, measure),
                    own[VARIANCE_OF_DIFFERENCE],
                    Vectors.minus(gradient(own), gradient(cells[0][measure])),
                    weight,
                    equation));
        }
        return new Curve(means, differences, unscored.get(value) == 0);
    }

    private double mean(int value, int measure) {
        double[] cell = cells[value][measure];
        return unscored.get(value) > 0
                ? Double.NaN
                : measures.ceiling(measure) * Math.max(0, cell[TOTAL] / cell[POSSIBLE]);
    }

    private static double[] gradient(double[] cell) {
        return Arrays.copyOfRange(cell, GRADIENT, cell.length);
    }

    private static Mean withError(double estimate, double variance, double[] q, double weight, Equation equation) {
        return Double.isFinite(estimate)
                ? new Mean(estimate, Math.sqrt(Math.max(0, variance + equation.covarianceOf(q)[0][0])) / weight)
                : Mean.NONE;
    }
}
