package dev.riskset.regression.sums;

import dev.riskset.Internal;
import dev.riskset.engine.Mergeable;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.pass.Settings;
import dev.riskset.numeric.Evaluation;
import dev.riskset.regression.design.Coefficient;
import dev.riskset.regression.design.Design;
import java.util.List;

/** X's and X'WX over a design's terms, for models that find each row's score s and curvature W in their own way. */
@Internal
public final class CrossProducts implements Mergeable<CrossProducts> {
    private final LikelihoodSums sums;
    private final int[] places;

    private record Given(double[] score, double[] curvature) implements Likelihood {
        @Override
        public List<Coefficient> extras() {
            return List.of();
        }

        @Override
        public void evaluate(Tile tile, double[] extras) {
            System.arraycopy(score, tile.from(), tile.score(0), 0, tile.size());
            System.arraycopy(curvature, tile.from(), tile.information(0, 0), 0, tile.size());
        }

        @Override
        public double[] guess() {
            return new double[1];
        }
    }

    public CrossProducts(Design design) {
        sums = new LikelihoodSums(design.size());
        places = pass(design, new Given(new double[0], new double[0]), Settings.KernelChoice.SCALAR, 0)
                .places();
    }

    /** Adds a block of a pass over about so many rows. The arrays are weighted already. */
    public void add(
            Design design, Block block, double[] score, double[] curvature, Settings.KernelChoice kernel, long rows) {
        pass(design, new Given(score, curvature), kernel, rows).add(sums, block, new double[design.size()], places);
    }

    public void addLogLikelihood(double value) {
        sums.logLikelihood += value;
    }

    @Override
    public void merge(CrossProducts later) {
        sums.merge(later.sums);
    }

    public Evaluation finish() {
        return sums.finish().select(places);
    }

    private static LikelihoodPass pass(Design design, Given given, Settings.KernelChoice kernel, long rows) {
        return new LikelihoodPass(design, given, Block.ABSENT, kernel, rows);
    }
}
