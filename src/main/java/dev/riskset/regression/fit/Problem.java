package dev.riskset.regression.fit;

import dev.riskset.engine.Fn;
import dev.riskset.engine.pass.Passes;
import dev.riskset.numeric.Evaluation;
import dev.riskset.numeric.Jet;
import dev.riskset.numeric.Maximum;
import dev.riskset.numeric.Objective;
import dev.riskset.numeric.Vectors;
import dev.riskset.regression.design.Coefficient;
import dev.riskset.regression.design.Design;
import dev.riskset.regression.sums.Likelihood;
import dev.riskset.regression.sums.LikelihoodPass;
import dev.riskset.regression.sums.TermScales;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A {@link Likelihood} with its terms, ready to be maximised. Its parameters are the terms' coefficients, then the extras. */
record Problem(LikelihoodPass pass, TermScales scales) implements Serializable {
    /**
     * A maximum over the parameters in {@code free}.
     *
     * @param touching whether it lies where some rows' η is 0, the least that the model allows
     */
    record Solution(Maximum maximum, int[] free, boolean touching) {
        Solution(Maximum maximum, int[] free) {
            this(maximum, free, false);
        }
    }

    /** The fit at a solution, with its covariance and its remarks on boundaries. */
    Fit finish(Solution solution, Passes passes, ModelSpec spec) {
        double[] point = solution.maximum.parameters();
        List<String> remarks = new ArrayList<>(likelihood().unknowable().values());
        if (solution.touching) {
            remarks.add(
                    "the maximum lies on the boundary where the hazard of some rows is 0, and the errors take that as known");
        }
        Arrays.stream(free())
                .filter(j -> !Vectors.contains(solution.free, j))
                .mapToObj(j -> "the maximum lies on the boundary where the parameter of "
                        + coefficients().get(j) + " is 0, so the model without it is reported")
                .forEach(remarks::add);
        return Fit.of(
                design(),
                solution.maximum,
                solution.free,
                reparameterization(point),
                () -> spec.isClustered() ? Optional.of(pass.meat(passes, point, spec.clusters())) : Optional.empty(),
                remarks);
    }

    /** The passes that fit the model without covariates, from near its maximum, and test the covariates there. */
    Fn<Passes, ChosenFit.Null> nullTest(double[] start) {
        return passes -> {
            Solver solver = new Solver(bare(), passes);
            Maximum near = solver.from(bare().widened(start)).maximum;
            Maximum bare = near.isRegular() ? near : solver.solve(likelihood().guess()).maximum;
            return new ChosenFit.Null(
                    bare.converged() ? bare.logLikelihood() : Double.NaN,
                    design().size() == 1 ? Double.NaN : scoreStatistic(passes, bare().design(), bare));
        };
    }

    double scoreStatistic(Passes passes, Design smaller, Maximum atSmaller) {
        double[] point = withBaseline(
                design().embed(smaller, atSmaller.parameters()), baseline(atSmaller.parameters(), smaller.size()));
        int bounded = bounded();
        Evaluation there = pass.evaluate(passes, point)
                .select(Arrays.stream(free())
                        .filter(j -> j != bounded || point[j] > 0)
                        .toArray());
        return atSmaller.converged() ? ChosenFit.Null.at(there).score() : Double.NaN;
    }

    Objective over(Passes passes) {
        Function<double[], Evaluation> values = pass.over(passes);
        int bounded = bounded();
        return new Objective() {
            @Override
            public Evaluation at(double[] point) {
                return bounded >= 0 && point[bounded] < 0 ? Evaluation.outside(point.length) : values.apply(point);
            }

            @Override
            public double[] units(double[] point) {
                int terms = design().size();
                double[] own = likelihood().units(baseline(point));
                return IntStream.range(0, point.length)
                        .mapToDouble(j -> j < terms ? own[0] / scales.spreads()[j] : own[j - terms + 1])
                        .toArray();
            }
        };
    }

    Reparameterization reparameterization(double[] point) {
        double[] centres = design().centres();
        double[] uncentred = baseline(point);
        uncentred[0] -= Vectors.dot(centres, point);
        Jet[] shown = likelihood().reported(Jet.variables(uncentred));
        double[] values = point.clone();
        IntStream.range(1, centres.length)
                .filter(j -> !Vectors.contains(scales.independent(), j))
                .forEach(j -> values[j] = Double.NaN);
        Map<Integer, double[]> gradients = new HashMap<>();
        for (int b = 0; b < shown.length; b++) {
            double byIntercept = shown[b].slope(0);
            values[place(b)] = shown[b].value();
            gradients.put(
                    place(b),
                    withBaseline(
                            Arrays.stream(centres)
                                    .map(centre -> -centre * byIntercept)
                                    .toArray(),
                            shown[b].gradient()));
        }
        likelihood().unknowable().keySet().forEach(b -> values[place(b)] = Double.NaN);
        return new Reparameterization(coefficients(), values, gradients);
    }

    private List<Coefficient> coefficients() {
        return likelihood().coefficients(design());
    }

    int[] free() {
        double[] fixed = likelihood().fixed();
        return IntStream.concat(
                        Arrays.stream(scales.independent()).filter(j -> j > 0),
                        IntStream.range(0, fixed.length)
                                .filter(b -> Double.isNaN(fixed[b]))
                                .map(this::place))
                .sorted()
                .toArray();
    }

    Problem bare() {
        return new Problem(pass.with(design().only(List.of()), likelihood()), scales.bare());
    }

    /** The same terms in another model. */
    Problem with(Likelihood other) {
        return new Problem(pass.with(design(), other), scales);
    }

    /** The place in a point of the parameter that must not fall below 0, or −1. */
    int bounded() {
        return likelihood().bounded().stream().map(this::place).findFirst().orElse(-1);
    }

    /** The model's guess, with terms that cancel a wide offset as far as they can. */
    Optional<double[]> againstOffset() {
        double[] terms = scales.againstOffset();
        if (terms.length == 0) {
            return Optional.empty();
        }
        double[] baseline = likelihood().guess();
        baseline[0] += terms[0];
        // Without an intercept, reporting is what moves a constant into the further parameters.
        double[] moved = likelihood().showsIntercept()
                ? baseline
                : Jet.values(likelihood().reported(Jet.constants(baseline)));
        return Optional.of(withBaseline(terms, baseline(widened(moved))));
    }

    /** A point with this baseline, save what is fixed, and no effects. */
    double[] widened(double[] baseline) {
        double[] fixed = likelihood().fixed();
        return withBaseline(
                new double[design().size()],
                IntStream.range(0, fixed.length)
                        .mapToDouble(b -> Double.isNaN(fixed[b]) ? baseline[b] : fixed[b])
                        .toArray());
    }

    double[] withBaseline(double[] terms, double[] baseline) {
        double[] point = Arrays.copyOf(terms, design().size() + baseline.length - 1);
        IntStream.range(0, baseline.length).forEach(b -> point[place(b)] = baseline[b]);
        return point;
    }

    double[] baseline(double[] point) {
        return baseline(point, design().size());
    }

    private static double[] baseline(double[] point, int terms) {
        return DoubleStream.concat(DoubleStream.of(point[0]), Arrays.stream(point, terms, point.length))
                .toArray();
    }

    /** The place in a point of a baseline's element. */
    private int place(int inBaseline) {
        return inBaseline == 0 ? 0 : design().size() + inBaseline - 1;
    }

    Design design() {
        return pass.design();
    }

    Likelihood likelihood() {
        return pass.likelihood();
    }
}
