package dev.riskset.evaluation.accuracy;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * For each exit, the weight of the partners with which it makes a pair, and of those with which that pair agrees.
 *
 * <p>A case i pairs with each j that exits later, or at the same time without being a case. Harrell's factor is 1, and
 * that of Uno et al. (2011) is 1/gᵢ². It also pairs with each j that had a competing event earlier, with the factors 1
 * and 1/(gᵢgⱼ): Wolbers et al. (2014). A pair agrees if its case has the higher prediction. One walk forward in time
 * finds the earlier partners, and one backward the later.
 */
final class RowPairs {
    final double[] harrellAgreeing;
    final double[] harrellAll;
    final double[] unoAgreeing;
    final double[] unoAll;

    private final Exits exits;
    private final IntToDoubleFunction tieShare;

    /**
     * Counts among these exits and the totals of those before and after them.
     *
     * @param tieShare for a rank, how much a pair within it agrees
     */
    RowPairs(Exits exits, BandTotals before, BandTotals after, IntToDoubleFunction tieShare) {
        this.exits = exits;
        this.tieShare = tieShare;
        harrellAgreeing = new double[exits.size()];
        harrellAll = new double[exits.size()];
        unoAgreeing = new double[exits.size()];
        unoAll = new double[exits.size()];
        walkForward(before);
        walkBackward(after);
    }

    private void walkForward(BandTotals before) {
        RankWeights cases = start(before, BandTotals.Of.CASES);
        RankWeights casesOverSquare = start(before, BandTotals.Of.CASES_OVER_G_SQUARED);
        RankWeights competing = start(before, BandTotals.Of.COMPETING);
        RankWeights competingOverG = start(before, BandTotals.Of.COMPETING_OVER_G);
        double[] inverse = exits.inverse();
        for (int from = 0, to; from < exits.size(); from = to) {
            for (to = from; to < exits.size() && exits.time()[to] == exits.time()[from]; to++) {
                if (exits.isCase(to)) {
                    pairWithCases(to, cases, casesOverSquare, 1);
                    pairAsCase(to, competing, competingOverG, inverse[to]);
                }
            }
            for (int i = from; i < to; i++) {
                if (exits.isCase(i)) {
                    add(i, cases, 1);
                    add(i, casesOverSquare, inverse[i] * inverse[i]);
                }
            }
            for (int i = from; i < to; i++) {
                if (!exits.isCase(i)) {
                    pairWithCases(i, cases, casesOverSquare, 1);
                }
                if (exits.isCompeting(i)) {
                    add(i, competing, 1);
                    add(i, competingOverG, inverse[i]);
                }
            }
        }
    }

    private void walkBackward(BandTotals after) {
        RankWeights all = start(after, BandTotals.Of.ALL);
        RankWeights cases = start(after, BandTotals.Of.CASES);
        RankWeights casesOverG = start(after, BandTotals.Of.CASES_OVER_G);
        boolean anyCompeting = IntStream.range(0, exits.size()).anyMatch(exits::isCompeting);
        double[] inverse = exits.inverse();
        for (int to = exits.size(), from; to > 0; to = from) {
            for (from = to; from > 0 && exits.time()[from - 1] == exits.time()[to - 1]; from--) {
                int i = from - 1;
                if (exits.isCompeting(i)) {
                    pairWithCases(i, cases, casesOverG, inverse[i]);
                }
                if (!exits.isCase(i)) {
                    add(i, all, 1);
                }
            }
            for (int i = from; i < to; i++) {
                if (exits.isCase(i)) {
                    pairAsCase(i, all, all, inverse[i] * inverse[i]);
                }
            }
            for (int i = from; i < to; i++) {
                if (exits.isCase(i)) {
                    add(i, all, 1);
                    if (anyCompeting) {
                        add(i, cases, 1);
                        add(i, casesOverG, inverse[i]);
                    }
                }
            }
        }
    }

    private RankWeights start(BandTotals totals, BandTotals.Of what) {
        return new RankWeights(exits.ranks(), totals.get(what));
    }

    private void add(int exit, RankWeights weights, double factor) {
        weights.add(exits.rank()[exit], exits.weight()[exit] * factor);
    }

    /** Uno's factor is this exit's own {@code factor} times that in the partners' weights. */
    private void pairAsCase(int exit, RankWeights harrell, RankWeights uno, double factor) {
        int rank = exits.rank()[exit];
        double share = tieShare.applyAsDouble(rank);
        harrellAgreeing[exit] += harrell.below(rank, share);
        harrellAll[exit] += harrell.total();
        unoAgreeing[exit] += factor * uno.below(rank, share);
        unoAll[exit] += factor * uno.total();
    }

    /** The same where the partners are the cases. */
    private void pairWithCases(int exit, RankWeights harrell, RankWeights uno, double factor) {
        int rank = exits.rank()[exit];
        double share = tieShare.applyAsDouble(rank);
        harrellAgreeing[exit] += harrell.above(rank, share);
        harrellAll[exit] += harrell.total();
        unoAgreeing[exit] += factor * uno.above(rank, share);
        unoAll[exit] += factor * uno.total();
    }
}
