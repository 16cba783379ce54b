package dev.riskset.regression.sums;

import dev.riskset.Internal;
import dev.riskset.engine.InputException;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.pass.Passes;
import dev.riskset.engine.pass.Settings;
import dev.riskset.numeric.Evaluation;
import dev.riskset.numeric.Matrices;
import dev.riskset.regression.design.Coefficient;
import dev.riskset.regression.design.Design;
import dev.riskset.regression.design.Effect;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What X′X says of the terms before any fit: which are aliased, how widely each varies, and where to start if an offset
 * is large.
 *
 * @param independent the terms that are neither constant nor combinations of earlier ones
 * @param spreads the size of each term's variation
 * @param againstOffset the coefficients that cancel most of a wide offset; empty if there is none
 * @param meanOffset that offset's mean
 */
@Internal
public record TermScales(int[] independent, double[] spreads, double[] againstOffset, double meanOffset)
        implements Serializable {
    /** A term whose spread is below this share of its size varies only by round-off. */
    private static final double CONSTANT = 1e-13;

    /** An offset whose root mean square is above this puts a start that ignores it far from the maximum. */
    private static final double WIDE = 3;

    /** −η²/2, whose maximum is the least-squares fit to minus the offset. */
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
            double[] eta = tile.eta();
            for (int i = 0; i < tile.size(); i++) {
                tile.score(0)[i] = -eta[i];
                tile.logLikelihood()[i] = -eta[i] * eta[i] / 2;
            }
        }
    }

    /** From X'X over some rows, about so many. Without a {@code constant} in the model, a constant term is like any other. */
    public static TermScales of(
            Design design, boolean constant, Passes passes, Settings.KernelChoice kernel, long rows) {
        if (design.size() == 1 && design.formula().offset() == Block.ABSENT) {
            return new TermScales(new int[] {0}, new double[] {1}, new double[0], 0);
        }
        Evaluation squares = new LikelihoodPass(design, new Squares(), Block.ABSENT, kernel, rows)
                .evaluate(passes, new double[design.size()]);
        double[][] gram = squares.information();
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
        int[] independent = Matrices.independentColumns(gram);
        boolean wide = constant && -2 * squares.logLikelihood() > WIDE * WIDE * gram[0][0];
        return new TermScales(
                independent,
                spreads,
                wide ? leastSquares(squares, independent) : new double[0],
                -squares.score()[0] / gram[0][0]);
    }

    private static double[] leastSquares(Evaluation squares, int[] independent) {
        Evaluation own = squares.select(independent);
        double[] all = new double[squares.score().length];
        Matrices.solve(own.information(), own.score())
                .ifPresent(found -> IntStream.range(0, found.length).forEach(j -> all[independent[j]] = found[j]));
        return all;
    }

    /** That of the intercept alone. */
    public TermScales bare() {
        return new TermScales(
                new int[] {0},
                new double[] {1},
                againstOffset.length == 0 ? againstOffset : new double[] {-meanOffset},
                meanOffset);
    }

    /** The same with other terms as the independent ones. */
    public TermScales with(int[] others) {
        return new TermScales(others, spreads, againstOffset, meanOffset);
    }

    public boolean isFullRank() {
        return independent.length == spreads.length;
    }
}
