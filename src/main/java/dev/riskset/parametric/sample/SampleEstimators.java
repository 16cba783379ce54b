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

/**
 * The textbook's estimators beside maximum likelihood, for n subjects with r events and no covariates or delayed entry.
 */
@Internal
public final class SampleEstimators {
    private SampleEstimators() {}

    /**
     * The maximum likelihood rate λ with Halperin's (1952) error λ/√(r − 1): Lee &amp; Wang (7.2.13). Given how long
     * each subject could have been followed, T, also Bartholomew's (1957) errors λ/√D of the rate and 1/(λ√D) of the
     * mean, with D = Σ(1 − exp(−λT)): (7.2.19) and (7.2.22).
     *
     * @param potential the slot of T, or {@link Block#ABSENT}
     */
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

    /**
     * Without censoring, μ̂ and s = σ̂·√(n/(n − 1)), whose square is unbiased: Lee &amp; Wang §7.4.1. For a small
     * sample, also the {@link BestLinear} estimates.
     */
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

    /**
     * Only without censoring. With m the mean time, the moment estimates are γ* = nm²/Σ(t − m)² and λ* = γ* / m:
     * Lee &amp; Wang (7.5.10) and (7.5.9). Lilliefors (1971) corrects the shape to γ* / (1 + 2/n) − 3/n (7.5.13), or
     * from the maximum likelihood estimate to γ̂/(1 + 3/n) (7.5.11). Either corrected γ gives λ = (γ − 1/n)/m: (7.5.14)
     * and (7.5.12).
     */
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
