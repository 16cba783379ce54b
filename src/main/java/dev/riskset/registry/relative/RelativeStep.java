package dev.riskset.registry.relative;

import dev.riskset.Internal;
import dev.riskset.curves.ConfType;
import dev.riskset.numeric.ConfLimits;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Survival from the origin to the end of one interval. From the first interval without exposure, all is NaN.
 *
 * @param error the standard error of {@code relative}
 * @param fromDisease the crude probability of having died of the disease, while the other causes act too
 * @param fromOthers the crude probability of having died of the other causes
 */
@Internal
public record RelativeStep(
        Factors factors,
        double observed,
        double expected,
        double relative,
        double error,
        Crude fromDisease,
        Crude fromOthers) {
    /** At the origin. */
    static final RelativeStep START = new RelativeStep(Factors.NONE, 1, 1, 1, 0, Crude.ZERO, Crude.ZERO);

    /** From the first interval without exposure. */
    static final RelativeStep NONE =
            new RelativeStep(Factors.NONE, Double.NaN, Double.NaN, Double.NaN, Double.NaN, Crude.NONE, Crude.NONE);

    /** Survival through the interval alone, of those alive at its start. */
    public record Factors(double observed, double expected, double relative) {
        static final Factors NONE = new Factors(Double.NaN, Double.NaN, Double.NaN);
    }

    /** A crude probability and its standard error. */
    public record Crude(double value, double error) {
        static final Crude ZERO = new Crude(0, 0);
        static final Crude NONE = new Crude(Double.NaN, Double.NaN);
    }

    /**
     * The step after this one. Each survival is multiplied by its factor, and the error of relative survival R is R·√V.
     *
     * @param logVariance V, the variance of log R at the end of that interval
     */
    RelativeStep next(Factors own, double logVariance, Crude disease, Crude others) {
        double nextRelative = relative * own.relative;
        return new RelativeStep(
                own,
                observed * own.observed,
                expected * own.expected,
                nextRelative,
                nextRelative * Math.sqrt(logVariance),
                disease,
                others);
    }

    /** The mean Σw·R of the age groups' steps under the shares w, with variance Σw²·error². */
    static RelativeStep mean(List<RelativeStep> groups, double[] shares) {
        int[] weighted =
                IntStream.range(0, shares.length).filter(g -> shares[g] > 0).toArray();
        ToDoubleFunction<ToDoubleFunction<RelativeStep>> mean = value -> IntStream.of(weighted)
                .mapToDouble(g -> shares[g] * value.applyAsDouble(groups.get(g)))
                .sum();
        ToDoubleFunction<ToDoubleFunction<RelativeStep>> errorOfMean = error -> Math.sqrt(IntStream.of(weighted)
                .mapToDouble(g -> Math.pow(shares[g] * error.applyAsDouble(groups.get(g)), 2))
                .sum());
        Function<Function<RelativeStep, Crude>, Crude> crude = cause -> new Crude(
                mean.applyAsDouble(step -> cause.apply(step).value),
                errorOfMean.applyAsDouble(step -> cause.apply(step).error));
        return new RelativeStep(
                Factors.NONE,
                mean.applyAsDouble(RelativeStep::observed),
                Double.NaN,
                mean.applyAsDouble(RelativeStep::relative),
                errorOfMean.applyAsDouble(RelativeStep::error),
                crude.apply(RelativeStep::fromDisease),
                crude.apply(RelativeStep::fromOthers));
    }

    /**
     * The normal limits of relative survival on a scale, by the delta method. Relative survival can exceed 1, so they
     * are not capped; the log-log scale has none from 1 on.
     */
    public ConfLimits limits(ConfType type, double z) {
        double margin = type == ConfType.LOG_LOG && relative >= 1 ? Double.NaN : z * error;
        return new ConfLimits(type.shifted(relative, -margin), type.shifted(relative, margin));
    }
}
