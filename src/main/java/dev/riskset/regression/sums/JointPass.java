package dev.riskset.regression.sums;

import dev.riskset.Internal;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.pass.Passes;
import dev.riskset.numeric.Evaluation;
import dev.riskset.numeric.Jet;
import dev.riskset.regression.design.Design;
import dev.riskset.regression.design.Predictors;
import dev.riskset.regression.design.TermRows;
import java.io.Serializable;

/**
 * One pass that evaluates a {@link JointLikelihood}. Predictor ηⱼ has the terms xⱼ and the coefficients βⱼ. With weights
 * w, and each row's log-likelihood l, it sums
 *
 * <pre>
 * U(βⱼ) = Σ w·(∂l/∂ηⱼ)·xⱼ      I(βⱼ, βₖ) = −Σ w·(∂²l/∂ηⱼ∂ηₖ)·xⱼxₖ′
 * </pre>
 *
 * @param weight the slot of the weights
 */
@Internal
public record JointPass(Design design, Predictors predictors, JointLikelihood likelihood, int weight)
        implements Serializable {
    public JointPass(Design design, JointLikelihood likelihood, int weight) {
        this(design, likelihood.predictors(design), likelihood, weight);
    }

    /** The log-likelihood of a group's rows, with its derivatives. */
    public Evaluation evaluate(Passes passes, double[] point) {
        return passes.fold(() -> new LikelihoodSums(point.length), (sums, block) -> {
                    Reader reader = new Reader(this, block, point);
                    for (int i = 0; i < block.size(); i++) {
                        reader.read(i).addTo(sums);
                    }
                })
                .finish();
    }

    /** Σuu′ over the clusters, where u is the weighted sum of a cluster's scores. */
    public double[][] meat(Passes passes, double[] point, Clusters clusters) {
        int cluster = clusters.slot();
        return Sandwich.meat(clusters, passes, point.length, block -> {
            Reader reader = new Reader(this, block, point);
            return Sandwich.of(
                    block.numbers(cluster), (row, sums) -> reader.read(row).addScore(sums));
        });
    }

    /** Reads a block a row at a time. It keeps only the terms that are not 0, which are few even with many levels. */
    private static final class Reader {
        private final Predictors predictors;
        private final double[] point;
        private final JointLikelihood.Rows rows;
        private final TermRows terms;
        private final double[] offsets;
        private final double[] weights;

        /** For each kept term: its coefficient's place, its predictor and its value. */
        private final int[] places;

        private final int[] owners;
        private final double[] values;
        private int kept;

        /** The row's weighted log-likelihood. */
        private Jet term = Jet.constants(0)[0];

        Reader(JointPass pass, Block block, double[] point) {
            this.point = point;
            predictors = pass.predictors;
            rows = pass.likelihood.rows(block);
            terms = pass.design.rows(block);
            offsets = block.numbersOr(pass.design.formula().offset(), 0);
            weights = block.numbersOr(pass.weight, 1);
            places = new int[point.length];
            owners = new int[point.length];
            values = new double[point.length];
        }

        Reader read(int row) {
            double[] x = terms.get(row);
            term = rows.at(row, Jet.variables(predictors.values(x, offsets[row], point)))
                    .times(weights[row]);
            kept = 0;
            for (int k = 0; k < predictors.count(); k++) {
                int[] own = predictors.places()[k];
                for (int j = 0; j < own.length; j++) {
                    double value = predictors.term(k, j, x);
                    if (value != 0) {
                        places[kept] = own[j];
                        owners[kept] = k;
                        values[kept++] = value;
                    }
                }
            }
            return this;
        }

        void addScore(double[] score) {
            for (int a = 0; a < kept; a++) {
                score[places[a]] += term.slope(owners[a]) * values[a];
            }
        }

        void addTo(LikelihoodSums sums) {
            sums.logLikelihood += term.value();
            addScore(sums.score);
            for (int a = 0; a < kept; a++) {
                for (int b = 0; b <= a; b++) {
                    sums.information[Math.max(places[a], places[b])][Math.min(places[a], places[b])] -=
                            term.curvature(owners[a], owners[b]) * values[a] * values[b];
                }
            }
        }
    }
}
