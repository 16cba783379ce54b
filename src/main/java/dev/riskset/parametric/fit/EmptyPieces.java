package dev.riskset.parametric.fit;

import dev.riskset.Internal;
import dev.riskset.engine.Words;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Sums;
import dev.riskset.engine.input.FollowUp;
import dev.riskset.parametric.family.PiecewiseExponential;
import java.util.Map;
import java.util.TreeMap;

/** Finds the pieces of a piecewise exponential in which nobody is at risk, and of whose rates the data therefore say nothing. */
@Internal
public final class EmptyPieces {
    /**
     * The log rate at which an empty piece is held. Its exponential underflows to 0, so it is no rate that a user can
     * fix.
     */
    private static final double NO_RATE = -1e4;

    private EmptyPieces() {}

    /** For each piece, how many more of a block's rows are at risk in it than in the one before. */
    public static double[] arrivals(double[] breaks, FollowUp followUp, Block rows) {
        if (breaks.length == 0) {
            return breaks;
        }
        PiecewiseExponential family = new PiecewiseExponential(breaks);
        double[] arrivals = new double[breaks.length + 1];
        double[] entry = rows.numbersOr(followUp.entry(), 0);
        double[] time = rows.numbers(followUp.time());
        double[] upper = rows.numbersOr(followUp.upper(), Double.POSITIVE_INFINITY);
        double[] event = followUp.events(rows);
        for (int i = 0; i < time.length; i++) {
            double exit = Double.isFinite(upper[i]) ? upper[i] : time[i];
            if (exit > entry[i] || event[i] > 0) {
                int last = family.piece(exit);
                arrivals[Math.min(last, family.pieceAfter(entry[i]))]++;
                if (last < breaks.length) {
                    arrivals[last + 1]--;
                }
            }
        }
        return arrivals;
    }

    /**
     * The known coefficients, with {@link #NO_RATE} for each free rate of an empty piece.
     *
     * @param totals the sums of {@link FollowUpTotals}, then those of {@link #arrivals}
     */
    public static double[] fixing(double[] known, Sums totals) {
        double[] fixed = known.clone();
        double atRisk = 0;
        for (int k = 1; k < fixed.length; k++) {
            atRisk += totals.get(FollowUpTotals.SUMS + k - 1);
            fixed[k] = atRisk == 0 && Double.isNaN(known[k]) ? NO_RATE : known[k];
        }
        return fixed;
    }

    /** A warning for each empty piece, by the place of its rate among the coefficients. */
    static Map<Integer, String> warnings(double[] breaks, double[] fixed) {
        Map<Integer, String> warnings = new TreeMap<>();
        for (int k = 1; breaks.length > 0 && k < fixed.length; k++) {
            if (fixed[k] == NO_RATE) {
                warnings.put(
                        k,
                        "no estimate for log(rate" + k + "), nor for what depends on it: nobody is at risk after "
                                + Words.number(k == 1 ? 0 : breaks[k - 2])
                                + (k > breaks.length ? "" : " and up to " + Words.number(breaks[k - 1]))
                                + "; check breaks");
            }
        }
        return warnings;
    }
}
