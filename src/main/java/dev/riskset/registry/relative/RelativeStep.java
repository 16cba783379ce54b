package dev.riskset.registry.relative;

import dev.riskset.Internal;
import dev.riskset.curves.ConfType;
import dev.riskset.numeric.ConfLimits;
import java.util.List;
import java.util.function.IntToDoubleFunction;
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
        double fromDisease,
        double fromOthers) {
    /** At the origin. */
    static final RelativeStep START = new RelativeStep(Factors.NONE, 1, 1, 1, 0, 0, 0);

    /** Survival through the interval alone, of those alive at its start. */
    public record Factors(double observed, double expected, double relative) {
        static final Factors NONE = new Factors(Double.NaN, Double.NaN, Double.NaN);
    }

    /**
     * The step after this one. Each survival is multiplied by its factor, and the error of relative survival R is R·√V.
     * The crude probabilities (after Cronin and Feuer 2000) each grow by their cause's death rate, times the years
     * lived in the interval per patient at the origin.
     *
     * @param logVariance V, the variance of log R at the end of that interval
     */
    RelativeStep next(RelativeInterval interval, double logVariance) {
        Factors own = interval.exposure() > 0 && !Double.isNaN(observed) ? interval.factors(expected) : Factors.NONE;
        double lived = observed * interval.yearsLived(own.observed);
        double nextRelative = relative * own.relative;
        return new RelativeStep(
                own,
                observed * own.observed,
                expected * own.expected,
                nextRelative,
                nextRelative * Math.sqrt(logVariance),
                fromDisease + lived * interval.excessRate(),
                fromOthers + lived * interval.expectedRate());
    }

    /** The mean Σw·R of the age groups' steps under the shares w, with variance Σw²·error². */
    static RelativeStep mean(List<RelativeStep> groups, double[] shares) {
        ToDoubleFunction<IntToDoubleFunction> weighted = value -> IntStream.range(0, shares.length)
                .filter(g -> shares[g] > 0)
                .mapToDouble(g -> shares[g] * value.applyAsDouble(g))
                .sum();
        return new RelativeStep(
                Factors.NONE,
                weighted.applyAsDouble(g -> groups.get(g).observed),
                Double.NaN,
                weighted.applyAsDouble(g -> groups.get(g).relative),
                Math.sqrt(weighted.applyAsDouble(g -> shares[g] * groups.get(g).error * groups.get(g).error)),
                weighted.applyAsDouble(g -> groups.get(g).fromDisease),
                weighted.applyAsDouble(g -> groups.get(g).fromOthers));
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
