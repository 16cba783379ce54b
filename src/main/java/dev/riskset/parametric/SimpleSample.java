package dev.riskset.parametric;

import dev.riskset.Internal;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.input.FollowUp;
import dev.riskset.engine.input.Weighting;
import dev.riskset.engine.option.HasFollowUp;
import dev.riskset.engine.option.HasIntervals;
import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.Stage;
import dev.riskset.engine.pass.Passes;
import dev.riskset.engine.pass.Revisits;
import dev.riskset.engine.table.Shape;
import dev.riskset.engine.table.Table;
import dev.riskset.numeric.ExactLimits;
import dev.riskset.parametric.family.Distribution;
import dev.riskset.parametric.fit.FollowUpTotals;
import dev.riskset.parametric.fit.GroupModel;
import dev.riskset.parametric.sample.BestLinear;
import dev.riskset.regression.HasCovariates;
import dev.riskset.regression.HasInference;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.TDistribution;

/** The textbook's exact limits and other estimators, for a sample without covariates or delayed entry (Lee &amp; Wang, chapter 7). */
@Internal
public final class SimpleSample {
    static final Shape ESTIMATES = Shape.EMPTY.texts("method", "parameter").numbers("estimate", "std_error");
    static final Set<Distribution> FAMILIES =
            EnumSet.of(Distribution.EXPONENTIAL, Distribution.LOGNORMAL, Distribution.GAMMA);

    /** The options that make a sample more than simple. */
    static final List<Option<?>> COMPLICATIONS = List.of(
            HasCovariates.COVARIATES,
            HasCovariates.FEATURES,
            HasCovariates.OFFSET,
            HasFollowUp.ENTRY,
            HasIntervals.LOWER,
            HasIntervals.UPPER,
            HasInference.CLUSTER,
            HasModelOptions.STRATA,
            HasModelOptions.EXPECTED_RATE,
            HasModelOptions.FIXED);

    /** A row of {@link #ESTIMATES}. */
    public record Estimate(String method, String parameter, double value, double error) implements Serializable {
        Estimate(String method, String parameter, double value) {
            this(method, parameter, value, Double.NaN);
        }

        void addTo(Table.Rows rows) {
            rows.add(method, parameter, value, error);
        }
    }

    private record Estimates(List<Estimate> all) implements Serializable {}

    private SimpleSample() {}

    static boolean holds(Stage<?> stage) {
        return !Weighting.declaresSampling(stage)
                && COMPLICATIONS.stream()
                        .noneMatch(option -> stage.has(option) && !List.of().equals(stage.value(option)));
    }

    /** By parameter. */
    static Map<String, double[]> exactLimits(Distribution distribution, GroupModel model, double level) {
        double[] p = model.parameters();
        FollowUpTotals exposure = model.likelihood().exposure();
        if (distribution == Distribution.EXPONENTIAL) {
            double[] rate = rateLimits(exposure.events(), exposure.events() / p[0], level);
            return Map.of("lambda", rate, "mean", new double[] {1 / rate[1], 1 / rate[0]}, "median", new double[] {
                Math.log(2) / rate[1], Math.log(2) / rate[0]
            });
        }
        double n = exposure.size();
        if (distribution != Distribution.LOGNORMAL || !exposure.isUncensored() || n <= 1) {
            return Map.of();
        }
        double margin = TDistribution.of(n - 1).inverseCumulativeProbability((1 + level) / 2) * p[1] / Math.sqrt(n - 1);
        double[] precision = rateLimits((n - 1) / 2, n * p[1] * p[1] / 2, level);
        return Map.of("mu", new double[] {p[0] - margin, p[0] + margin}, "sigma", new double[] {
            Math.pow(precision[1], -0.5), Math.pow(precision[0], -0.5)
        });
    }

    /** The limits of a rate when its product with a total is gamma with this shape, that is χ² on twice as many degrees of freedom, halved. */
    static double[] rateLimits(double shape, double total, double level) {
        return DoubleStream.of(1 - level, 1 + level)
                .map(twice -> shape > 0 ? ExactLimits.gamma(shape, 1 / total, twice / 2) : Double.NaN)
                .toArray();
    }

    /** {@code potential} is the slot of each row's potential follow-up. */
    static Table estimates(
            Distribution distribution, int potential, Revisits groups, Shape keys, SortedMap<Key, GroupModel> models) {
        return Table.of(
                keys.and(ESTIMATES),
                groups.revisit(
                        models,
                        (model, passes) -> new Estimates(
                                switch (distribution) {
                                    case EXPONENTIAL -> exponential(model, potential, passes);
                                    case LOGNORMAL -> lognormal(model, passes);
                                    default -> gamma(model, passes);
                                })),
                (estimates, rows) -> estimates.all.forEach(estimate -> estimate.addTo(rows)));
    }

    private static List<Estimate> exponential(GroupModel model, int potential, Passes passes) {
        double rate = model.parameters()[0];
        Estimate halperin = new Estimate(
                "halperin", "lambda", rate, rate / Math.sqrt(model.fitted().events() - 1));
        if (potential == Block.ABSENT) {
            return List.of(halperin);
        }
        double root = Math.sqrt(
                passes.sum(potential, model.likelihood().followUp().weight(), time -> -Math.expm1(-rate * time)));
        return List.of(
                halperin,
                new Estimate("bartholomew", "lambda", rate, rate / root),
                new Estimate("bartholomew", "mean", 1 / rate, 1 / rate / root));
    }

    private static List<Estimate> lognormal(GroupModel model, Passes passes) {
        double[] p = model.parameters();
        double n = model.fitted().size();
        List<Estimate> estimates = new ArrayList<>();
        if (model.likelihood().exposure().isUncensored()) {
            estimates.addAll(List.of(
                    new Estimate("unbiased", "mu", p[0]),
                    new Estimate("unbiased", "sigma", p[1] * Math.sqrt(n / (n - 1)))));
        }
        if (n <= BestLinear.LARGEST) {
            BestLinear.of(model.likelihood().followUp(), passes).ifPresent(estimates::addAll);
        }
        return estimates;
    }

    private static List<Estimate> gamma(GroupModel model, Passes passes) {
        FollowUpTotals exposure = model.likelihood().exposure();
        if (!exposure.isUncensored()) {
            return List.of();
        }
        double n = exposure.size();
        double mean = exposure.mean();
        FollowUp followUp = model.likelihood().followUp();
        double moments =
                n * mean * mean / passes.sum(followUp.time(), followUp.weight(), time -> (time - mean) * (time - mean));
        BiFunction<String, Double, Stream<Estimate>> corrected = (method, shape) ->
                Stream.of(new Estimate(method, "lambda", (shape - 1 / n) / mean), new Estimate(method, "gamma", shape));
        return Stream.of(
                        Stream.of(
                                new Estimate("moments", "lambda", moments / mean),
                                new Estimate("moments", "gamma", moments)),
                        corrected.apply("corrected-moments", moments / (1 + 2 / n) - 3 / n),
                        corrected.apply("corrected-ml", model.parameters()[1] / (1 + 3 / n)))
                .flatMap(pair -> pair)
                .toList();
    }
}
