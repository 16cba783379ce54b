package dev.riskset.cox.hazard;

import dev.riskset.Internal;
import dev.riskset.engine.Fn;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.pass.Settings;
import dev.riskset.numeric.Kernel;
import dev.riskset.regression.design.Design;
import dev.riskset.regression.design.TermRows;
import java.io.Serializable;

/**
 * Gives each row of a block its linear predictor η, its risk exp(η), and the values that are summed over risk sets. The
 * first value is 1, and the others are usually the model's terms.
 *
 * @param vectors how many values there are, and whether their sums are shifted
 */
@Internal
public record RowRisks(ShiftedVectors vectors, Fn<Block, Bound> binder) implements Serializable {
    /** Risk 1 and no values, so that the sums count the rows at risk. */
    public static final RowRisks COUNT = new RowRisks(
            new ShiftedVectors(1, false), rows -> Bound.of(new double[rows.size()], Kernel.scalar(), RowRisks::addOne));

    /** Adds a multiple of a row's values to an array, from some index on. */
    @FunctionalInterface
    public interface Values {
        void add(int row, double factor, double[] sums, int at);

        /** The same for all rows. */
        default void addAll(double[] factors, double[] sums, int[] at) {
            for (int row = 0; row < at.length; row++) {
                add(row, factors[row], sums, at[row]);
            }
        }
    }

    private record Terms(TermRows rows) implements Values {
        @Override
        public void add(int row, double factor, double[] sums, int at) {
            rows.add(row, factor, sums, at);
        }

        @Override
        public void addAll(double[] factors, double[] sums, int[] at) {
            rows.addAll(factors, sums, at);
        }
    }

    /** {@code risk} is exp(η). */
    public record Bound(double[] eta, double[] risk, Values values) {
        public static Bound of(double[] eta, Kernel kernel, Values values) {
            double[] risk = new double[eta.length];
            kernel.exp(eta, risk, eta.length);
            return new Bound(eta, risk, values);
        }

        /** A row's risk times exp(shift). */
        public double risk(int row, double shift) {
            return shift == 0 ? risk[row] : Math.exp(eta[row] + shift);
        }
    }

    /** A design's terms at some coefficients. */
    public static RowRisks of(
            Design design, double[] coefficients, Settings.KernelChoice kernel, long size, boolean shifted) {
        return new RowRisks(new ShiftedVectors(design.size(), shifted), rows -> {
            TermRows terms = design.rows(rows);
            return Bound.of(terms.predictors(coefficients), kernel.forRows(size), new Terms(terms));
        });
    }

    /** The same risks without the values, for when only the hazard is wanted. */
    public RowRisks risksOnly() {
        return new RowRisks(new ShiftedVectors(1, vectors.shifted()), rows -> {
            Bound full = binder.apply(rows);
            return new Bound(full.eta, full.risk, RowRisks::addOne);
        });
    }

    private static void addOne(int row, double factor, double[] sums, int at) {
        sums[at] += factor;
    }
}
