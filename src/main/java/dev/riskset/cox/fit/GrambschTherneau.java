package dev.riskset.cox.fit;

import dev.riskset.Internal;
import dev.riskset.cox.TimeTransform;
import dev.riskset.cox.layout.RiskLayout;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.pass.Passes;
import dev.riskset.numeric.ChiSquare;
import dev.riskset.numeric.Evaluation;
import dev.riskset.numeric.Matrices;
import dev.riskset.numeric.Vectors;
import dev.riskset.regression.fit.Estimates;
import java.io.Serializable;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The test of proportional hazards of Grambsch and Therneau (1994), as the exact score test that R's {@code cox.zph}
 * makes. Each coefficient becomes b + θ·g(t), for a {@link TimeFunction} g, and θ = 0 is tested at the fitted b.
 *
 * <p>Let U(t) and I(t) be an event time's share of the score and information of {@link PartialLikelihood}. Then
 *
 * <pre>
 * u = Σ g·U(t)        I₀ = Σ I(t)        I₁ = Σ g·I(t)        I₂ = Σ g²·I(t)
 * V = I₂ − I₁·I₀⁻¹·I₁
 * </pre>
 *
 * <p>The statistic is u′V⁻¹u, with u and V cut down to the terms tested, on as many degrees of freedom as these are.
 * Under sampling weights V is a sandwich.
 *
 * @param byTerm the test of each entry of the covariates, and then that of all
 * @param curves show how each coefficient varies. Their sums share the passes of the test
 */
@Internal
public record GrambschTherneau(Map<String, ChiSquare> byTerm, CoefficientCurves curves) implements Serializable {
    /**
     * {@code cluster} is the slot of the clusters of the sandwich, or {@link Block#ABSENT} for none. The curves are
     * read at about twice as many times as {@code steps}.
     */
    public static GrambschTherneau of(CoxGroup model, Passes passes, TimeTransform transform, int cluster, int steps) {
        int[] free = model.fit().estimates().free();
        Map<String, ChiSquare> tests = new LinkedHashMap<>();
        if (free.length == 0) {
            return new GrambschTherneau(tests, CoefficientCurves.NONE);
        }
        EventSpread events = EventSpread.of(model.layout(), passes);
        TimeFunction g = TimeFunction.of(
                transform, model.layout(), passes, events, model.likelihood().shifted());
        double[] values = Arrays.stream(events.times()).map(g::at).toArray();
        TimeSpline spline = TimeSpline.of(values, events.counts());
        List<RiskLayout.Sweep> sweeps = model.likelihood()
                .sweeps(
                        passes,
                        model.request(),
                        List.of((time, count) -> g.at(time), (time, count) -> Math.pow(g.at(time), 2)));
        List<PartialLikelihood.Joint<CoefficientCurves.Moments>> weighted = passes.together(List.of(
                () -> evaluate(model, passes, sweeps.get(0), spline, true),
                () -> evaluate(model, passes, sweeps.get(1), spline, false)));
        Evaluation byG = weighted.get(0).result().evaluation().select(free);
        Evaluation byGSquared = weighted.get(1).result().evaluation().select(free);
        double[][] cross = byG.information();
        double[][] explained = Matrices.sandwich(cross, model.fit().estimates().naive());
        double[][] variance = cluster != Block.ABSENT
                ? sandwich(model, passes, g, cross, cluster)
                : IntStream.range(0, free.length)
                        .mapToObj(j -> Vectors.minus(byGSquared.information()[j], explained[j]))
                        .toArray(double[][]::new);
        Function<IntPredicate, ChiSquare> test = ofEntry -> {
            int[] own = IntStream.range(0, free.length)
                    .filter(j -> ofEntry.test(
                            model.fit().estimates().coefficients().get(free[j]).entry()))
                    .toArray();
            return new ChiSquare(
                    Matrices.inverseForm(Matrices.select(variance, own), Vectors.select(byG.score(), own)), own.length);
        };
        model.design()
                .entries()
                .forEach(entry -> tests.put(
                        model.design().formula().entries().get(entry).name(), test.apply(other -> other == entry)));
        tests.put("(global)", test.apply(any -> true));
        return new GrambschTherneau(
                tests,
                CoefficientCurves.of(
                        model, weighted.get(0).further(), events.times(), values, steps, cluster != Block.ABSENT));
    }

    /** The score and information of a sweep. If its multiplier is g, the same pass fills the sums of the curves. */
    private static PartialLikelihood.Joint<CoefficientCurves.Moments> evaluate(
            CoxGroup model, Passes passes, RiskLayout.Sweep sweep, TimeSpline spline, boolean byG) {
        int size = model.design().size();
        return model.likelihood()
                .at(
                        passes,
                        model.design(),
                        sweep,
                        () -> new CoefficientCurves.Moments(spline, size),
                        byG ? CoefficientCurves.Moments::addSteps : (none, steps) -> {},
                        byG ? CoefficientCurves.Moments::addRows : (none, view) -> {});
    }

    /** V = Σ vv′ over clusters, where v is a cluster's score for x·g less I₁·I₀⁻¹ times its score for x. */
    private static double[][] sandwich(CoxGroup model, Passes passes, TimeFunction g, double[][] cross, int cluster) {
        Estimates estimates = model.fit().estimates();
        int[] free = estimates.free();
        int size = model.design().size();
        double[][] meat = model.likelihood()
                .meat(
                        passes,
                        List.of(model.request(), model.request().times((time, count) -> g.at(time))),
                        cluster,
                        false);
        double[][] contrasts = new double[free.length][2 * size];
        for (int j = 0; j < free.length; j++) {
            contrasts[j][size + free[j]] = 1;
            for (int k = 0; k < free.length; k++) {
                contrasts[j][free[k]] = -Vectors.dot(cross[j], estimates.naive()[k]);
            }
        }
        return Stream.of(contrasts)
                .map(contrast -> Matrices.multiply(contrasts, Matrices.multiply(meat, contrast)))
                .toArray(double[][]::new);
    }
}
