package dev.riskset.parametric.sample;

import dev.riskset.Internal;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.input.FollowUp;
import dev.riskset.engine.pass.Passes;
import dev.riskset.parametric.fit.FollowUpTotals;
import dev.riskset.parametric.fit.GroupModel;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** The textbook's estimators beside maximum likelihood, for n subjects with r events and no covariates or delayed entry. */
@Internal
public final class SampleEstimators {
    private SampleEstimators() {}

    public static List<PointEstimate> exponential(GroupModel model, int potential, Passes passes) {
        double rate = model.parameters()[0];
        PointEstimate halperin = new PointEstimate(
                "halperin", "lambda", rate, rate / Math.sqrt(model.chosen().events() - 1));
        if (potential == Block.ABSENT) {
            return List.of(halperin);
        }
        double root = Math.sqrt(
                passes.sum(potential, model.likelihood().followUp().weight(), time -> -Math.expm1(-rate * time)));
        return List.of(
                halperin,
                new PointEstimate("bartholomew", "lambda", rate, rate / root),
                new PointEstimate("bartholomew", "mean", 1 / rate, 1 / rate / root));
    }

    public static List<PointEstimate> lognormal(GroupModel model, Passes passes) {
        double mu = model.parameters()[0];
        double sigma = model.parameters()[1];
        double n = model.chosen().size();
        List<PointEstimate> estimates = new ArrayList<>();
        if (model.likelihood().totals().isUncensored()) {
            estimates.addAll(List.of(
                    new PointEstimate("unbiased", "mu", mu),
                    new PointEstimate("unbiased", "sigma", sigma * Math.sqrt(n / (n - 1)))));
        }
        if (n <= BestLinear.LARGEST) {
            BestLinear.of(model.likelihood().followUp(), passes).ifPresent(estimates::addAll);
        }
        return estimates;
    }

    public static List<PointEstimate> gamma(GroupModel model, Passes passes) {
        FollowUpTotals totals = model.likelihood().totals();
        if (!totals.isUncensored()) {
            return List.of();
        }
        double n = totals.size();
        double mean = totals.mean();
        FollowUp followUp = model.likelihood().followUp();
        double moments =
                n * mean * mean / passes.sum(followUp.time(), followUp.weight(), time -> (time - mean) * (time - mean));
        BiFunction<String, Double, Stream<PointEstimate>> corrected = (method, shape) -> Stream.of(
                new PointEstimate(method, "lambda", (shape - 1 / n) / mean), new PointEstimate(method, "gamma", shape));
        return Stream.of(
                        Stream.of(
                                new PointEstimate("moments", "lambda", moments / mean),
                                new PointEstimate("moments", "gamma", moments)),
                        corrected.apply("corrected-moments", moments / (1 + 2 / n) - 3 / n),
                        corrected.apply("corrected-ml", model.parameters()[1] / (1 + 3 / n)))
                .flatMap(pair -> pair)
                .toList();
    }
}
