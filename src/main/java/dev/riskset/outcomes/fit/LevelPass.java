package dev.riskset.outcomes.fit;

import dev.riskset.engine.Fn;
import dev.riskset.engine.MergeableList;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.pass.Passes;
import dev.riskset.numeric.Evaluation;
import dev.riskset.numeric.Matrices;
import dev.riskset.numeric.Vectors;
import dev.riskset.regression.design.Design;
import dev.riskset.regression.design.TermRows;
import dev.riskset.regression.fit.ModelSpec;
import dev.riskset.regression.sums.CrossProducts;
import dev.riskset.regression.sums.Sandwich;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The score and information of a model with several linear predictors ηₖ = x′bₖ over the same terms x. Over rows of
 * weight w, the score of bₖ is Σw·x·∂l/∂ηₖ, and the information's block for bₖ and bⱼ is −Σw·xx′·∂²l/∂ηₖ∂ηⱼ. A point
 * holds b₀, b₁ and so on, one after another.
 *
 * @param model gives a block's derivatives, from its predictors
 * @param size about how many rows the pass covers
 */
record LevelPass(Design design, int predictors, Fn.Two<Block, double[][], Derivatives> model, ModelSpec spec, long size)
        implements Serializable {
    /** Each row's log-likelihood l and its derivatives in the predictors, before weighting. */
    interface Derivatives {
        double[] logLikelihood();

        double[] score(int k);

        /** Minus the second derivative in the predictors k and l, l ≤ k; empty if it is always 0. */
        Optional<double[]> information(int k, int l);
    }

    Evaluation at(Passes passes, double[] point) {
        MergeableList<CrossProducts> pairs = passes.fold(
                () -> new MergeableList<>(Stream.generate(() -> new CrossProducts(design))
                        .limit(pair(predictors, 0))
                        .toList()),
                (state, rows) -> {
                    Derivatives derivatives = derivatives(rows, point);
                    double[] weight = rows.numbersOr(spec.weight(), 1);
                    state.parts().get(0).addLogLikelihood(Vectors.dot(weight, derivatives.logLikelihood()));
                    for (int k = 0; k < predictors; k++) {
                        double[] score = Vectors.times(weight, derivatives.score(k));
                        for (int l = 0; l <= k; l++) {
                            CrossProducts sums = state.parts().get(pair(k, l));
                            derivatives
                                    .information(k, l)
                                    .ifPresent(curvature -> sums.add(
                                            design,
                                            rows,
                                            score,
                                            Vectors.times(weight, curvature),
                                            spec.kernel(),
                                            size));
                        }
                    }
                });
        int terms = design.size();
        List<Evaluation> parts =
                pairs.parts().stream().map(CrossProducts::finish).toList();
        double[][] information = Matrices.triangle(point.length);
        for (int j = 0; j < point.length; j++) {
            int row = j;
            Arrays.setAll(
                    information[j],
                    column -> parts.get(pair(row / terms, Math.min(row, column) / terms))
                            .information()[row % terms][column % terms]);
        }
        return new Evaluation(
                parts.get(0).logLikelihood(),
                IntStream.range(0, point.length)
                        .mapToDouble(j -> parts.get(pair(j / terms, j / terms)).score()[j % terms])
                        .toArray(),
                Matrices.mirror(information));
    }

    /** The middle of the sandwich: Σuu′ over the clusters' scores u. */
    double[][] meat(Passes passes, double[] point) {
        return Sandwich.meat(spec.clusters(), passes, point.length, rows -> {
            double[][] scores = IntStream.range(0, predictors)
                    .mapToObj(derivatives(rows, point)::score)
                    .toArray(double[][]::new);
            double[] weight = rows.numbersOr(spec.weight(), 1);
            TermRows terms = design.rows(rows);
            return Sandwich.of(
                    rows.numbers(spec.cluster()),
                    (row, sums) -> IntStream.range(0, predictors)
                            .forEach(k -> terms.add(row, weight[row] * scores[k][row], sums, k * design.size())));
        });
    }

    /** The places in a point of these terms' coefficients. */
    int[] places(int[] terms) {
        return IntStream.range(0, predictors)
                .flatMap(k -> Arrays.stream(terms).map(j -> k * design.size() + j))
                .toArray();
    }

    /** The kth predictor's coefficients. */
    static double[] part(double[] point, int k, int terms) {
        return Arrays.copyOfRange(point, k * terms, (k + 1) * terms);
    }

    private Derivatives derivatives(Block rows, double[] point) {
        TermRows terms = design.rows(rows);
        return model.apply(
                rows,
                IntStream.range(0, predictors)
                        .mapToObj(k -> terms.predictors(part(point, k, design.size())))
                        .toArray(double[][]::new));
    }

    /** The place of the predictors k and l, l ≤ k, in a lower triangle stored row by row. */
    private static int pair(int k, int l) {
        return k * (k + 1) / 2 + l;
    }
}
