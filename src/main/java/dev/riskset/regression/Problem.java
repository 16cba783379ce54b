package dev.riskset.regression;

import dev.riskset.engine.Fn;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.pass.Passes;
import dev.riskset.numeric.Evaluation;
import dev.riskset.numeric.Jet;
import dev.riskset.numeric.Matrices;
import dev.riskset.numeric.Maximum;
import dev.riskset.numeric.NewtonRaphson;
import dev.riskset.numeric.Objective;
import dev.riskset.numeric.Surrogate;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A {@link Likelihood} with its terms, ready to be maximised. Its parameters are the terms' coefficients, then the extras. */
record Problem(LikelihoodPass pass, Geometry geometry) implements Serializable {
    /** A maximum over the parameters in {@code free}. */
    record Solution(Maximum maximum, int[] free) {}

    /** Maximises from a baseline, or from the best of the nested models. */
    Solution solve(Passes passes, double[] baseline) {
        double[] start = widened(baseline);
        double best = Double.NEGATIVE_INFINITY;
        for (Likelihood.Nested nested : likelihood().nested()) {
            Problem simpler = new Problem(pass.with(design(), nested.likelihood()), geometry);
            Maximum found = simpler.solveAfterNull(passes).maximum;
            if (found.logLikelihood() > best) {
                best = found.logLikelihood();
                start = withBaseline(
                        found.parameters(), nested.embedding().apply(simpler.baseline(found.parameters())));
            }
        }
        return from(passes, start);
    }

    private Solution solveAfterNull(Passes passes) {
        Solution bare = bare().solve(passes, likelihood().guess());
        return design().size() == 1
                ? bare
                : solve(
                        passes,
                        bare.maximum.isRegular()
                                ? bare.maximum.parameters()
                                : likelihood().guess());
    }

    /** With a bounded parameter, first on the boundary, and inside only if the likelihood rises that way. */
    private Solution from(Passes passes, double[] start) {
        int[] free = free();
        int bounded = likelihood().bounded().isPresent()
                ? place(likelihood().bounded().getAsInt())
                : -1;
        if (Arrays.binarySearch(free, bounded) < 0) {
            return new Solution(NewtonRaphson.maximize(over(passes), start, free), free);
        }
        int[] others = Arrays.stream(free).filter(j -> j != bounded).toArray();
        double[] onBoundary = start.clone();
        onBoundary[bounded] = 0;
        Maximum edge = NewtonRaphson.maximize(over(passes), onBoundary, others);
        if (!edge.converged()) {
            // What suits the inside can be hopeless on the boundary.
            onBoundary = widened(likelihood().guess());
            onBoundary[bounded] = 0;
            edge = NewtonRaphson.maximize(over(passes), onBoundary, others);
        }
        boolean usable = edge.evaluation().isFinite();
        if (usable && edge.evaluation().score()[bounded] <= 0) {
            return new Solution(edge, others);
        }
        boolean fromEdge = usable && !(over(passes).at(start).logLikelihood() > edge.logLikelihood());
        Maximum inside = NewtonRaphson.maximize(over(passes), fromEdge ? edge.parameters() : start, free);
        if (!inside.converged()) {
            // Near the boundary the likelihood can be so steep that each step only doubles the distance from it.
            double[] lifted = inside.parameters().clone();
            lifted[bounded] = over(passes).units(lifted)[bounded] / 100;
            Maximum again = NewtonRaphson.maximize(over(passes), lifted, free);
            inside = again.logLikelihood() > inside.logLikelihood() ? again : inside;
        }
        return new Solution(inside, free);
    }

    /** The solution for all rows, from that for a sample that they are {@code factor} times. */
    Solution scaleUp(Passes passes, Passes sample, double factor, Solution onSample, double[] baseline) {
        if (onSample.maximum.isRegular() && onSample.free.length == free().length) {
            Maximum maximum = Surrogate.maximize(
                    over(passes), over(sample), factor, onSample.maximum.parameters(), onSample.free);
            if (maximum.converged()
                    || (maximum.evaluation().isFinite()
                            && likelihood().bounded().isEmpty())) {
                return new Solution(maximum, onSample.free);
            }
        }
        Solution cold = solve(passes, baseline);
        // A sample's estimate can leave some other row outside the model.
        return cold.maximum.evaluation().isFinite()
                ? cold
                : solve(passes, likelihood().guess());
    }

    Fit finish(Solution solution, Passes passes, int cluster) {
        double[] point = solution.maximum.parameters();
        List<String> remarks = Arrays.stream(free())
                .filter(j -> Arrays.binarySearch(solution.free, j) < 0)
                .mapToObj(j -> "the maximum lies on the boundary where the parameter of "
                        + coefficients().get(j) + " is 0, so the model without it is reported")
                .toList();
        return Fit.of(
                design(),
                solution.maximum,
                solution.free,
                reporting(point),
                () -> cluster == Block.ABSENT ? Optional.empty() : Optional.of(pass.meat(passes, point, cluster)),
                remarks);
    }

    /** The passes that fit the model without covariates, from near its maximum, and test the covariates there. */
    Fn<Passes, Fitted.Null> nullTest(double[] start) {
        return passes -> {
            Maximum bare = bare().from(passes, bare().widened(start)).maximum;
            return new Fitted.Null(
                    bare.converged() ? bare.logLikelihood() : Double.NaN,
                    design().size() == 1 ? Double.NaN : scoreStatistic(passes, bare().design(), bare));
        };
    }

    double scoreStatistic(Passes passes, Design smaller, Maximum atSmaller) {
        double[] point = withBaseline(
                design().embed(smaller, atSmaller.parameters()), baseline(atSmaller.parameters(), smaller.size()));
        int bounded = likelihood().bounded().isPresent()
                ? place(likelihood().bounded().getAsInt())
                : -1;
        Evaluation there = pass.evaluate(passes, point)
                .select(Arrays.stream(free())
                        .filter(j -> j != bounded || point[j] > 0)
                        .toArray());
        return atSmaller.converged() ? Fitted.Null.at(there).score() : Double.NaN;
    }

    private Objective over(Passes passes) {
        return new Objective() {
            @Override
            public Evaluation at(double[] point) {
                boolean outside = likelihood().bounded().stream().anyMatch(j -> point[place(j)] < 0);
                return outside
                        ? new Evaluation(Double.NaN, new double[point.length], new double[point.length][point.length])
                        : pass.evaluate(passes, point);
            }

            @Override
            public double[] units(double[] point) {
                int terms = design().size();
                double[] own = likelihood().units(baseline(point));
                return IntStream.range(0, point.length)
                        .mapToDouble(j -> j < terms ? own[0] / geometry.spreads()[j] : own[j - terms + 1])
                        .toArray();
            }
        };
    }

    private Reporting reporting(double[] point) {
        double[] centres = design().centres();
        double[] uncentred = baseline(point);
        uncentred[0] -= Matrices.dot(centres, point);
        Jet[] shown = likelihood().reported(Jet.variables(uncentred));
        double[] values = point.clone();
        IntStream.range(1, centres.length)
                .filter(j -> Arrays.binarySearch(geometry.independent(), j) < 0)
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
        return new Reporting(coefficients(), values, gradients);
    }

    private List<Coefficient> coefficients() {
        return Stream.concat(
                        design().coefficients(likelihood().showsIntercept()).stream(), likelihood().extras().stream())
                .toList();
    }

    private int[] free() {
        double[] fixed = likelihood().fixed();
        return IntStream.concat(
                        Arrays.stream(geometry.independent()).filter(j -> j > 0),
                        IntStream.range(0, fixed.length)
                                .filter(b -> Double.isNaN(fixed[b]))
                                .map(this::place))
                .sorted()
                .toArray();
    }

    private Problem bare() {
        return new Problem(
                pass.with(design().only(List.of()), likelihood()), new Geometry(new int[] {0}, new double[] {1}));
    }

    /** A point with this baseline, save what is fixed, and no effects. */
    private double[] widened(double[] baseline) {
        double[] fixed = likelihood().fixed();
        return withBaseline(
                new double[design().size()],
                IntStream.range(0, fixed.length)
                        .mapToDouble(b -> Double.isNaN(fixed[b]) ? baseline[b] : fixed[b])
                        .toArray());
    }

    private double[] withBaseline(double[] terms, double[] baseline) {
        double[] point = Arrays.copyOf(terms, design().size() + baseline.length - 1);
        IntStream.range(0, baseline.length).forEach(b -> point[place(b)] = baseline[b]);
        return point;
    }

    private double[] baseline(double[] point) {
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

    private Design design() {
        return pass.design();
    }

    private Likelihood likelihood() {
        return pass.likelihood();
    }
}
