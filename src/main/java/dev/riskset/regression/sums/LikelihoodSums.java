package dev.riskset.regression.sums;

import dev.riskset.Internal;
import dev.riskset.engine.Mergeable;
import dev.riskset.engine.block.Block;
import dev.riskset.numeric.Evaluation;
import dev.riskset.numeric.Kernel;
import dev.riskset.numeric.Matrices;
import dev.riskset.numeric.Vectors;
import org.jspecify.annotations.Nullable;

/** A log-likelihood, its gradient and the lower triangle of minus its Hessian, summed over some rows. */
@Internal
public final class LikelihoodSums implements Mergeable<LikelihoodSums> {
    double logLikelihood;
    final double[] score;
    final double[][] information;

    private transient @Nullable Tile tile;

    public LikelihoodSums(int parameters) {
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

    public void add(Evaluation part) {
        logLikelihood += part.logLikelihood();
        Vectors.add(score, part.score());
        for (int j = 0; j < information.length; j++) {
            Kernel.scalar().addScaled(1, part.information()[j], information[j], j + 1);
        }
    }

    /** The lower triangle of the information, to be added to in place. */
    public double[][] information() {
        return information;
    }

    @Override
    public void merge(LikelihoodSums later) {
        logLikelihood += later.logLikelihood;
        Vectors.add(score, later.score);
        Matrices.add(information, later.information);
    }

    public Evaluation finish() {
        return new Evaluation(logLikelihood, score, Matrices.mirror(information));
    }
}
