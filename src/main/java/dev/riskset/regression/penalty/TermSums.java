package dev.riskset.regression.penalty;

import dev.riskset.Internal;
import dev.riskset.engine.block.Block;
import dev.riskset.numeric.Vectors;
import dev.riskset.regression.design.Design;
import dev.riskset.regression.design.Effect;

/** Weighted sums of each centred term, a column at a time. */
@Internal
public final class TermSums {
    private TermSums() {}

    /** Adds Σ factor·x over a block's rows for each term x, the intercept's first. */
    public static void add(Design design, Block rows, double[] factors, double[] sums) {
        add(design, rows, factors, sums, false);
    }

    /** The same for Σ factor·x². */
    static void addSquares(Design design, Block rows, double[] factors, double[] sums) {
        add(design, rows, factors, sums, true);
    }

    private static void add(Design design, Block rows, double[] factors, double[] sums, boolean squared) {
        sums[0] += Vectors.sum(factors);
        double[] centred = new double[factors.length];
        int first = 1;
        for (Effect effect : design.effects()) {
            double[] x = effect.values(design.formula(), rows);
            int[] term = effect.termOfRows(design.formula(), rows);
            if (term.length == 0) {
                double centre = effect.centre();
                for (int i = 0; i < centred.length; i++) {
                    centred[i] = x[i] - centre;
                }
                sums[first] += dot(squared ? Vectors.times(factors, centred) : factors, centred);
            }
            for (int i = 0; i < term.length; i++) {
                if (term[i] >= 0) {
                    sums[first + term[i]] += factors[i] * (squared ? x[i] * x[i] : x[i]);
                }
            }
            first += effect.size();
        }
    }

    /** With four running sums, so that an addition need not wait for the one before it. */
    private static double dot(double[] x, double[] y) {
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        int i = 0;
        for (; i + 3 < x.length; i += 4) {
            a += x[i] * y[i];
            b += x[i + 1] * y[i + 1];
            c += x[i + 2] * y[i + 2];
            d += x[i + 3] * y[i + 3];
        }
        for (; i < x.length; i++) {
            a += x[i] * y[i];
        }
        return a + b + c + d;
    }
}
