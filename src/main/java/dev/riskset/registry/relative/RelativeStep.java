package dev.riskset.registry.relative;

import dev.riskset.Internal;
import dev.riskset.curves.ConfType;
import dev.riskset.numeric.Bands;
import dev.riskset.registry.RelativeSurvival;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Survival at the end of one interval. From the first interval without exposure all is NaN.
 *
 * @param factors the interval's own observed, expected and relative survival
 * @param error the standard error of {@code relative}
 * @param fromDisease the crude probability of having died of the disease, in a world with the other causes too
 */
@Internal
public record RelativeStep(
        double[] factors,
        double observed,
        double expected,
        double relative,
        double error,
        double fromDisease,
        double fromOthers) {
    private static final double[] NO_FACTORS = {Double.NaN, Double.NaN, Double.NaN};

    /** The steps of one group's curve. */
    public static List<RelativeStep> curve(RelativeSurvival.Method method, Bands breaks, RelativeSums sums) {
        List<RelativeStep> steps = new ArrayList<>();
        RelativeStep last = new RelativeStep(NO_FACTORS, 1, 1, 1, 0, 0, 0);
        double logVariance = 0;
        for (int k = 0; k < breaks.size() - 1; k++) {
            int interval = k;
            IntToDoubleFunction sum = measure -> sums.get(interval, measure);
            double width = breaks.at(k + 1) - breaks.at(k);
            double exposure = sum.applyAsDouble(RelativeSums.EXPOSURE);
            double deaths = sum.applyAsDouble(RelativeSums.EVENTS);
            double[] factors = exposure > 0 && !Double.isNaN(last.observed)
                    ? factors(method, width, sum, sums.patients() * last.expected)
                    : NO_FACTORS;
            logVariance += logVariance(method, width, sum);
            // The years lived in the interval per patient at the origin; each cause takes its rate of them.
            double lived = last.observed * (deaths > 0 ? (1 - factors[0]) * exposure / deaths : width * factors[0]);
            double otherRate = sum.applyAsDouble(RelativeSums.EXPECTED) / exposure;
            double relative = last.relative * factors[2];
            last = new RelativeStep(
                    factors,
                    last.observed * factors[0],
                    last.expected * factors[1],
                    relative,
                    relative * Math.sqrt(logVariance),
                    last.fromDisease + lived * (deaths / exposure - otherRate),
                    last.fromOthers + lived * otherRate);
            steps.add(last);
        }
        return steps;
    }

    private static double[] factors(
            RelativeSurvival.Method method, double width, IntToDoubleFunction sum, double expectedSurvivors) {
        double deaths = sum.applyAsDouble(RelativeSums.EVENTS);
        double exposure = sum.applyAsDouble(RelativeSums.EXPOSURE);
        double time = sum.applyAsDouble(RelativeSums.TIME);
        double hazard = sum.applyAsDouble(RelativeSums.HAZARD);
        double observed = method == RelativeSurvival.Method.ACTUARIAL
                ? Math.max(0, 1 - deaths / effectiveSize(sum))
                : Math.exp(-width * deaths / exposure);
        double expected =
                switch (method) {
                    case POHAR_PERME -> Double.NaN;
                    case EDERER2 -> Math.exp(-width * sum.applyAsDouble(RelativeSums.EXPECTED) / exposure);
                    case EDERER1 -> sum.applyAsDouble(RelativeSums.SURVIVAL) / expectedSurvivors;
                    case HAKULINEN -> Math.exp(-width * hazard / time);
                    case ACTUARIAL ->
                        sum.applyAsDouble(RelativeSums.SURVIVAL) / sum.applyAsDouble(RelativeSums.AT_RISK);
                };
        double relative = method == RelativeSurvival.Method.POHAR_PERME
                ? Math.exp(-width * (sum.applyAsDouble(RelativeSums.WEIGHTED) - hazard) / time)
                : observed / expected;
        return new double[] {observed, expected, relative};
    }

    private static double logVariance(RelativeSurvival.Method method, double width, IntToDoubleFunction sum) {
        double squared = sum.applyAsDouble(RelativeSums.SQUARED);
        if (method == RelativeSurvival.Method.ACTUARIAL) {
            return squared / (effectiveSize(sum) * (effectiveSize(sum) - sum.applyAsDouble(RelativeSums.EVENTS)));
        }
        return squared
                * Math.pow(
                        width
                                / sum.applyAsDouble(
                                        method == RelativeSurvival.Method.POHAR_PERME
                                                ? RelativeSums.TIME
                                                : RelativeSums.EXPOSURE),
                        2);
    }

    private static double effectiveSize(IntToDoubleFunction sum) {
        return sum.applyAsDouble(RelativeSums.AT_RISK) - sum.applyAsDouble(RelativeSums.CENSORED) / 2;
    }

    /** The mean of age groups' steps under these shares. */
    public static RelativeStep mean(List<RelativeStep> groups, double[] shares) {
        ToDoubleFunction<IntToDoubleFunction> weighted = value -> IntStream.range(0, shares.length)
                .filter(g -> shares[g] > 0)
                .mapToDouble(g -> shares[g] * value.applyAsDouble(g))
                .sum();
        return new RelativeStep(
                NO_FACTORS,
                weighted.applyAsDouble(g -> groups.get(g).observed),
                Double.NaN,
                weighted.applyAsDouble(g -> groups.get(g).relative),
                Math.sqrt(weighted.applyAsDouble(g -> shares[g] * groups.get(g).error * groups.get(g).error)),
                weighted.applyAsDouble(g -> groups.get(g).fromDisease),
                weighted.applyAsDouble(g -> groups.get(g).fromOthers));
    }

    /** The columns from {@code observed} on. Nothing is capped at 1. */
    public double[] estimates(ConfType type, double z) {
        double margin = type == ConfType.LOG_LOG && relative >= 1 ? Double.NaN : z * error;
        return new double[] {
            observed,
            expected,
            relative,
            error,
            type.shifted(relative, -margin),
            type.shifted(relative, margin),
            fromDisease,
            fromOthers
        };
    }
}
