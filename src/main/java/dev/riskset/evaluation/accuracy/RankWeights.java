package dev.riskset.evaluation.accuracy;

import dev.riskset.cox.concordance.FenwickTree;

/** Weights by the rank of their prediction, from which those below or above a rank are summed in log n steps. */
final class RankWeights {
    private final int ranks;
    private FenwickTree tree = new FenwickTree(0);
    private double[] at = {};
    private double total;

    /** Starts with the weights of the first ranks, if any. */
    RankWeights(int ranks, double[] start) {
        this.ranks = ranks;
        for (int rank = 0; rank < start.length; rank++) {
            add(rank, start[rank]);
        }
    }

    void add(int rank, double weight) {
        // Without competing events, half of these sums stay empty and need no room.
        if (at.length == 0) {
            tree = new FenwickTree(ranks);
            at = new double[ranks];
        }
        tree.add(rank, weight);
        at[rank] += weight;
        total += weight;
    }

    double total() {
        return total;
    }

    /** The weight below a rank, and a share of that at it. */
    double below(int rank, double share) {
        return total == 0 ? 0 : tree.below(rank) + share * at[rank];
    }

    /** The weight above a rank, and a share of that at it. */
    double above(int rank, double share) {
        return total - below(rank, 1 - share);
    }
}
