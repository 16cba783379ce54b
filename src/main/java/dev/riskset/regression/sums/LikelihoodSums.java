package dev.riskset.regression.sums;

import dev.riskset.engine.Mergeable;
import dev.riskset.engine.block.Block;
import dev.riskset.numeric.Evaluation;
import dev.riskset.numeric.Kernel;
import dev.riskset.numeric.Matrices;
import org.jspecify.annotations.Nullable;

/** A log-likelihood, its gradient and the lower triangle of minus its Hessian, summed over some rows. */
final class LikelihoodSums implements Mergeable<LikelihoodSums> {
    double logLikelihood;
    final double[] score;
    final double[][] information;

    private transient @Nullable Tile tile;

    LikelihoodSums(int parameters) {
        score = new double[parameters];
        information = Matrices.triangle(parameters);
    }

    /** A tile over the block, which is the last one again if that will do. */
    Tile tile(Block block, int extras, Kernel kernel) {
        if (tile == null || !tile.restart(block)) {
            tile = new Tile(block, extras, kernel);
        }
        return tile;
    }

    @Override
    public void merge(LikelihoodSums later) {
        logLikelihood += later.logLikelihood;
        Matrices.add(score, later.score);
        Matrices.add(information, later.information);
    }

    Evaluation finish() {
        return new Evaluation(logLikelihood, score, Matrices.mirror(information));
    }
}
