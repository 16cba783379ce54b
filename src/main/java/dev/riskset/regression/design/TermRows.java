package dev.riskset.regression.design;

import dev.riskset.Internal;
import dev.riskset.engine.block.Block;
import dev.riskset.numeric.LongIndex;
import java.util.List;

/** A design's centred terms over one block, read a row at a time. */
@Internal
public final class TermRows {
    private static final int RUN = 128;

    private final int size;
    private final double[] offset;
    private final int[] first;
    private final double[] centres;
    private final double[][] values;
    private final int[][] terms;

    TermRows(Design design, Block rows) {
        List<Effect> effects = design.effects();
        size = design.size();
        offset = rows.numbersOr(design.formula().offset(), 0);
        first = new int[effects.size()];
        centres = new double[first.length];
        values = new double[first.length][];
        terms = new int[first.length][];
        for (int e = 0, place = 1; e < first.length; e++) {
            Effect effect = effects.get(e);
            first[e] = place;
            centres[e] = effect.centre();
            values[e] = effect.values(design.formula(), rows);
            terms[e] = effect.termOfRows(design.formula(), rows);
            place += effect.size();
        }
    }

    /** Each row's linear predictor, with its offset. The terms' coefficients lead the array. */
    public double[] predictors(double[] coefficients) {
        double[] eta = offset.clone();
        for (int i = 0; i < eta.length; i++) {
            eta[i] += coefficients[0];
        }
        int e = 0;
        while (e < first.length) {
            if (areFourNumbers(e)) {
                addFour(e, coefficients, eta);
                e += 4;
            } else {
                addOne(e++, coefficients, eta);
            }
        }
        return eta;
    }

    private boolean areFourNumbers(int e) {
        return e + 3 < terms.length
                && (terms[e].length | terms[e + 1].length | terms[e + 2].length | terms[e + 3].length) == 0;
    }

    /** The same as four times {@link #addOne}, with a quarter of the stores. */
    private void addFour(int e, double[] coefficients, double[] eta) {
        double[] x0 = values[e], x1 = values[e + 1], x2 = values[e + 2], x3 = values[e + 3];
        double c0 = centres[e], c1 = centres[e + 1], c2 = centres[e + 2], c3 = centres[e + 3];
        double b0 = coefficients[first[e]], b1 = coefficients[first[e + 1]];
        double b2 = coefficients[first[e + 2]], b3 = coefficients[first[e + 3]];
        for (int i = 0; i < eta.length; i++) {
            eta[i] = eta[i] + b0 * (x0[i] - c0) + b1 * (x1[i] - c1) + b2 * (x2[i] - c2) + b3 * (x3[i] - c3);
        }
    }

    private void addOne(int e, double[] coefficients, double[] eta) {
        double[] x = values[e];
        int[] term = terms[e];
        if (term.length == 0) {
            double centre = centres[e];
            double slope = coefficients[first[e]];
            for (int i = 0; i < eta.length; i++) {
                eta[i] += slope * (x[i] - centre);
            }
        }
        for (int i = 0; i < term.length; i++) {
            eta[i] += term[i] < 0 ? 0 : coefficients[first[e] + term[i]] * x[i];
        }
    }

    /** Adds a multiple of a row's terms, the intercept's first, to {@code sums} from index {@code at} on. */
    public void add(int row, double factor, double[] sums, int at) {
        sums[at] += factor;
        for (int e = 0; e < first.length; e++) {
            int term = terms[e].length == 0 ? 0 : terms[e][row];
            if (term >= 0) {
                sums[at + first[e] + term] += factor * (values[e][row] - centres[e]);
            }
        }
    }

    /** The same for all rows, each with its own factor and index. It goes column by column, in runs that stay in the cache. */
    public void addAll(double[] factors, double[] sums, int[] at) {
        for (int from = 0; from < at.length; from += RUN) {
            int to = Math.min(at.length, from + RUN);
            for (int i = from; i < to; i++) {
                sums[at[i]] += factors[i];
            }
            for (int e = 0; e < first.length; e++) {
                double[] x = values[e];
                int[] term = terms[e];
                int place = first[e];
                double centre = centres[e];
                if (term.length == 0) {
                    for (int i = from; i < to; i++) {
                        sums[at[i] + place] += factors[i] * (x[i] - centre);
                    }
                } else {
                    for (int i = from; i < to; i++) {
                        sums[at[i] + place + Math.max(0, term[i])] += term[i] < 0 ? 0 : factors[i] * x[i];
                    }
                }
            }
        }
    }

    /** A hash of each row's terms, which is the same for rows whose terms are. */
    public long[] hashes() {
        long[] hashes = new long[offset.length];
        for (int e = 0; e < first.length; e++) {
            double[] x = values[e];
            int[] term = terms[e];
            if (term.length == 0) {
                double centre = centres[e];
                for (int i = 0; i < hashes.length; i++) {
                    hashes[i] = LongIndex.mix(hashes[i], x[i] - centre);
                }
            }
            for (int i = 0; i < term.length; i++) {
                boolean allZero = term[i] < 0 || x[i] == 0;
                hashes[i] = LongIndex.mix(LongIndex.mix(hashes[i], allZero ? -1 : term[i]), allZero ? 0 : x[i]);
            }
        }
        return hashes;
    }

    /** A row's terms. The first is NaN if the row has a missing value, or a level that the design lacks. */
    public double[] get(int row) {
        double[] x = new double[size];
        add(row, 1, x, 0);
        for (int e = 0; e < first.length; e++) {
            x[0] = Double.isNaN(values[e][row]) || (terms[e].length > 0 && terms[e][row] == Effect.UNSEEN)
                    ? Double.NaN
                    : x[0];
        }
        return x;
    }
}
