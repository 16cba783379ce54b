package dev.riskset.regression.penalty;

import dev.riskset.engine.Fn;
import dev.riskset.engine.MergeableList;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Sums;
import dev.riskset.numeric.Kernel;
import dev.riskset.regression.design.Design;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The weight W of some rows, and each term's standard deviation s over them, with the divisor W.
 *
 * @param deviations 0 for a constant term, but 1 for the intercept
 */
record Spreads(double weight, double[] deviations) {
    /** A variance below this share of the mean square is round-off. */
    private static final double CONSTANT = 1e-11;

    /** One pass. */
    static Spreads of(Design design, PathLikelihood likelihood) {
        Fn<Block, double[]> weights = likelihood.weights();
        List<Sums> sums = likelihood
                .passes()
                .fold(
                        () -> new MergeableList<>(List.of(Sums.zeros(design.size()), Sums.zeros(design.size()))),
                        (state, rows) -> {
                            double[] weight = weights.apply(rows);
                            TermSums.add(
                                    design, rows, weight, state.parts().get(0).values(), Kernel.scalar());
                            TermSums.addSquares(
                                    design, rows, weight, state.parts().get(1).values());
                        })
                .parts();
        double total = sums.get(0).get(0);
        double[] deviations = new double[design.size()];
        deviations[0] = 1;
        for (int j = 1; j < deviations.length; j++) {
            double meanSquare = sums.get(1).get(j) / total;
            double variance = meanSquare - Math.pow(sums.get(0).get(j) / total, 2);
            deviations[j] = variance > CONSTANT * meanSquare ? Math.sqrt(variance) : 0;
        }
        return new Spreads(total, deviations);
    }

    /** The largest change of a coefficient, in standard deviations of its term. */
    double distance(double[] from, double[] to) {
        return IntStream.range(0, from.length)
                .mapToDouble(j -> Math.abs(to[j] - from[j]) * deviations[j])
                .max()
                .orElse(0);
    }

    /** Whether the information on a term is above so small a share of W·s². */
    boolean informs(double[][] information, int term, double share) {
        return information[term][term] > share * weight * deviations[term] * deviations[term];
    }
}
