package dev.riskset.regression.fit;

import dev.riskset.engine.block.Block;
import dev.riskset.engine.pass.Passes;
import dev.riskset.numeric.Evaluation;
import dev.riskset.numeric.Maximum;
import dev.riskset.numeric.Objective;
import dev.riskset.numeric.Vectors;
import dev.riskset.regression.design.Design;
import dev.riskset.regression.design.Predictors;
import dev.riskset.regression.sums.JointLikelihood;
import dev.riskset.regression.sums.JointPass;
import dev.riskset.regression.sums.TermScales;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * A {@link JointLikelihood} with its terms, ready to be maximised.
 *
 * @param scales those of each predictor's own terms
 */
record JointProblem(JointPass pass, List<TermScales> scales) implements Serializable {
    /** Makes a pass for η, and for each other set of terms that a predictor has, to find the aliased ones. */
    static JointProblem of(Design design, JointLikelihood likelihood, ModelSpec spec, Passes passes, long rows) {
        JointPass pass = new JointPass(design, likelihood, spec.weight());
        int[][] terms = pass.predictors().terms();
        Design noOffset = design.over(design.formula().withOffset(Block.ABSENT));
        List<TermScales> scales = new ArrayList<>();
        for (int k = 0; k < terms.length; k++) {
            int[] own = terms[k];
            int same = IntStream.range(1, k)
                    .filter(other -> Arrays.equals(terms[other], own))
                    .findFirst()
                    .orElse(-1);
            scales.add(
                    same > 0
                            ? scales.get(same)
                            : TermScales.of(
                                    holding(k == 0 ? design : noOffset, own), true, passes, spec.kernel(), rows));
        }
        return new JointProblem(pass, scales);
    }

    /** The part of a design that has these terms, which make up whole effects. */
    private static Design holding(Design design, int[] terms) {
        List<Design.Part> parts = design.parts();
        List<Design.Part> held = new ArrayList<>();
        for (int e = 0, first = 1;
                e < parts.size();
                first += design.effects().get(e++).size()) {
            if (Vectors.contains(terms, first)) {
                held.add(parts.get(e));
            }
        }
        return Design.of(design.formula(), held);
    }

    /** The model without covariates. Its point holds one intercept for each predictor. */
    JointProblem bare() {
        return new JointProblem(
                new JointPass(pass.design().only(List.of()), pass.likelihood(), pass.weight()),
                scales.stream().map(TermScales::bare).toList());
    }

    Predictors predictors() {
        return pass.predictors();
    }

    boolean hasCovariates(int predictor) {
        return scales.get(predictor).independent().length > 1;
    }

    int[] free() {
        return free(predictor -> true);
    }

    /** The places of all intercepts, and of the other coefficients of some predictors, unless they are aliased. */
    int[] free(IntPredicate withCovariates) {
        return IntStream.range(0, scales.size())
                .flatMap(k -> Arrays.stream(scales.get(k).independent())
                        .filter(j -> j == 0 ? predictors().hasIntercept(k) : withCovariates.test(k))
                        .map(j -> predictors().places()[k][j]))
                .sorted()
                .toArray();
    }

    /** The model's guesses, with terms that cancel a wide offset as far as they can. */
    List<double[]> guesses() {
        double[] against = scales.get(0).againstOffset();
        return pass.likelihood().guesses().stream()
                .map(guess -> {
                    double[] point = predictors().pointWith(guess);
                    IntStream.range(0, against.length)
                            .forEach(j -> point[predictors().places()[0][j]] += against[j]);
                    return point;
                })
                .toList();
    }

    Objective over(Passes passes) {
        return new Objective() {
            @Override
            public Evaluation at(double[] point) {
                return pass.evaluate(passes, point);
            }

            @Override
            public double[] units(double[] point) {
                double[] own = pass.likelihood().units(predictors().intercepts(point));
                double[] units = new double[point.length];
                Arrays.fill(units, 1);
                for (int k = 0; k < own.length; k++) {
                    int[] places = predictors().places()[k];
                    for (int j = 0; j < places.length; j++) {
                        units[places[j]] = own[k]
                                / Math.hypot(
                                        scales.get(k).spreads()[j], predictors().shift(k, j));
                    }
                }
                return units;
            }
        };
    }

    /** The fit at a maximum, with its covariance. */
    Fit finish(Maximum maximum, Passes passes, ModelSpec spec) {
        double[] point = maximum.parameters();
        return Fit.of(
                pass.design(),
                maximum,
                free(),
                reparameterization(point),
                () -> spec.isClustered() ? Optional.of(pass.meat(passes, point, spec.clusters())) : Optional.empty(),
                List.of());
    }

    /** Each intercept is shown as its predictor's value where all terms are 0 before centring. */
    Reparameterization reparameterization(double[] point) {
        double[] origin =
                Arrays.stream(pass.design().centres()).map(centre -> -centre).toArray();
        origin[0] = 1;
        double[][] atOrigin = predictors().gradients(origin);
        int[] free = free();
        double[] values = point.clone();
        Map<Integer, double[]> gradients = new HashMap<>();
        for (int k = 0; k < atOrigin.length; k++) {
            int[] places = predictors().places()[k];
            Arrays.stream(places)
                    .filter(place -> !Vectors.contains(free, place))
                    .forEach(place -> values[place] = Double.NaN);
            values[places[0]] = Vectors.dot(atOrigin[k], point);
            gradients.put(places[0], atOrigin[k]);
        }
        return new Reparameterization(pass.likelihood().coefficients(pass.design()), values, gradients);
    }
}
