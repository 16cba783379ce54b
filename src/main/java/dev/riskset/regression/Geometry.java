package dev.riskset.regression;

import dev.riskset.Internal;
import dev.riskset.engine.InputException;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.pass.Passes;
import dev.riskset.engine.pass.Settings;
import dev.riskset.numeric.Matrices;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What the terms' values say before any fit.
 *
 * @param independent the terms that are neither constant nor combinations of earlier ones
 * @param spreads the size of each term's variation
 */
@Internal
public record Geometry(int[] independent, double[] spreads) implements Serializable {
    /** A term whose spread is below this share of its size varies only by round-off. */
    private static final double CONSTANT = 1e-13;

    private record Squares() implements Likelihood {
        @Override
        public List<Coefficient> extras() {
            return List.of();
        }

        @Override
        public double[] guess() {
            return new double[1];
        }

        @Override
        public void evaluate(Tile tile, double[] extras) {
            Arrays.fill(tile.information(0, 0), 1);
        }
    }

    /** From X'X over some rows, about so many. Without a {@code constant} in the model, a constant term is like any other. */
    public static Geometry of(Design design, boolean constant, Passes passes, Settings.KernelChoice kernel, long rows) {
        if (design.size() == 1) {
            return new Geometry(new int[] {0}, new double[] {1});
        }
        double[][] gram = new LikelihoodPass(design, new Squares(), Block.ABSENT, kernel, rows)
                .evaluate(passes, new double[design.size()])
                .information();
        double[] centres = design.centres();
        double[] spreads = new double[gram.length];
        int first = 1;
        spreads[0] = 1;
        for (Effect effect : design.effects()) {
            for (int j = first; j < first + effect.size(); j++) {
                InputException.check(
                        Double.isFinite(gram[j][j]),
                        "covariates: " + design.terms().get(j) + " is too large to square; rescale it");
                // A rare level's indicator still moves its rows by a whole unit.
                spreads[j] = effect.numbers().length == 0 ? 1 : Math.sqrt(gram[j][j] / gram[0][0]);
                gram[j][j] = spreads[j] > CONSTANT * Math.abs(centres[j]) ? gram[j][j] : 0;
            }
            first += effect.size();
        }
        if (!constant) {
            IntStream.range(1, gram.length).forEach(j -> gram[j][0] = 0);
        }
        return new Geometry(Matrices.independentColumns(gram), spreads);
    }

    boolean isFullRank() {
        return independent.length == spreads.length;
    }
}
