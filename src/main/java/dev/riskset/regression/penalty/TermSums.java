package dev.riskset.regression.penalty;

import dev.riskset.Internal;
import dev.riskset.engine.block.Block;
import dev.riskset.numeric.Kernel;
import dev.riskset.numeric.Vectors;
import dev.riskset.regression.design.Design;
import dev.riskset.regression.design.Effect;

/** Weighted sums of each centred term, a column at a time. */
@Internal
public final class TermSums {
    private TermSums() {}

    /** Adds Σ factor·x over a block's rows for each term x, the intercept's first. */
    public static void add(Design design, Block rows, double[] factors, double[] sums, Kernel kernel) {
        add(design, rows, factors, sums, kernel, false);
    }

    /** The same for Σ factor·x². */
    static void addSquares(Design design, Block rows, double[] factors, double[] sums) {
        add(design, rows, factors, sums, Kernel.scalar(), true);
    }

    private static void add(
            Design design, Block rows, double[] factors, double[] sums, Kernel kernel, boolean squared) {
        sums[0] += Vectors.sum(factors);
        double[] scratch = new double[factors.length];
        int first = 1;
        for (Effect effect : design.effects()) {
            double[] x = effect.values(design.formula(), rows);
            int[] term = effect.termOfRows(design.formula(), rows);
            if (term.length == 0) {
                double[] centred = centred(x, effect.centre(), scratch);
                sums[first] += kernel.dot(squared ? Vectors.times(factors, centred) : factors, centred, x.length);
            }
            for (int i = 0; i < term.length; i++) {
                if (term[i] >= 0) {
                    sums[first + term[i]] += factors[i] * (squared ? x[i] * x[i] : x[i]);
                }
            }
            first += effect.size();
        }
    }

    private static double[] centred(double[] x, double centre, double[] scratch) {
        for (int i = 0; centre != 0 && i < x.length; i++) {
            scratch[i] = x[i] - centre;
        }
        return centre == 0 ? x : scratch;
    }
}
