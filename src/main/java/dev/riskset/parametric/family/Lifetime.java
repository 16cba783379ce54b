package dev.riskset.parametric.family;

import dev.riskset.Internal;
import dev.riskset.engine.InputException;
import dev.riskset.engine.Words;
import dev.riskset.numeric.Jet;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * A distribution of survival times, with Lee and Wang's parameters (chapter 6). Its values keep their relative accuracy in both
 * tails. It is immutable, and needs no Spark.
 *
 * <pre>{@code
 * Lifetime.of(Distribution.WEIBULL, Map.of("lambda", 0.01, "gamma", 1.5)).quantile(0.5)
 * }</pre>
 */
public final class Lifetime implements Serializable {
    private final Family family;
    private final double[] c;
    private final double guarantee;

    private Lifetime(Family family, double[] c, double guarantee) {
        this.family = family;
        this.c = c;
        this.guarantee = guarantee;
    }

    /**
     * A family's member with these parameters. A further one, {@code guarantee}, shifts any family to begin at that
     * time. The generalized gamma also takes the {@code lambda}, {@code alpha} and {@code gamma} of Lee &amp; Wang
     * (11.6.7).
     *
     * @param breaks those of a piecewise exponential
     */
    public static Lifetime of(Distribution distribution, Map<String, Double> parameters, double... breaks) {
        InputException.check(
                distribution != Distribution.ROYSTON_PARMAR,
                "distribution: royston-parmar has no named parameters; choose another");
        InputException.check(
                (distribution == Distribution.PIECEWISE_EXPONENTIAL) == (breaks.length > 0),
                "breaks must be given for piecewise-exponential, and only for it");
        Map<String, Double> given = new TreeMap<>(parameters);
        double guarantee = Objects.requireNonNullElse(given.remove("guarantee"), 0.0);
        InputException.check(
                guarantee >= 0, "parameters: guarantee must be 0 or more, but is " + Words.number(guarantee));
        if (distribution == Distribution.GENERALIZED_GAMMA
                && given.keySet().equals(Set.of("lambda", "alpha", "gamma"))) {
            given = fromGammaForm(
                    given.values().stream().mapToDouble(value -> value).toArray());
        }
        Family family = distribution.family(breaks.clone());
        double[] values = Parameters.ordered(family, given, "parameters");
        List<String> lacking = IntStream.range(0, values.length)
                .filter(j -> Double.isNaN(values[j]))
                .mapToObj(j -> family.parameters().get(j).name())
                .toList();
        InputException.check(
                lacking.isEmpty() && values.length > 0,
                values.length == 0
                        ? "distribution: this one has no named parameters; choose another"
                        : "parameters: " + String.join(", ", lacking) + " must be given too");
        return new Lifetime(family, Parameters.fixedCoefficients(family, given, "parameters"), guarantee);
    }

    /**
     * From α, γ and λ, in that order, by Lee &amp; Wang (11.6.7): μ = −log λ, σ = q/α, and q = ±1/√γ with the sign of
     * α.
     */
    private static Map<String, Double> fromGammaForm(double[] p) {
        InputException.check(
                p[0] != 0 && p[1] > 0 && p[2] > 0,
                "parameters: lambda and gamma must be above 0, and alpha must not be 0");
        double q = Math.signum(p[0]) / Math.sqrt(p[1]);
        return Map.of("mu", -Math.log(p[2]), "sigma", q / p[0], "q", q);
    }

    public double cumulativeHazard(double t) {
        return t > guarantee
                ? family.cumulativeHazard(t - guarantee, Jet.constants(c)).value()
                : 0;
    }

    public double survival(double t) {
        return Math.exp(-cumulativeHazard(t));
    }

    /** The probability of an event by t. */
    public double cdf(double t) {
        return -Math.expm1(-cumulativeHazard(t));
    }

    /** The hazard at t. At time 0, or at the guarantee time, it is the limit, which may be infinite. */
    public double hazard(double t) {
        return t < guarantee
                ? 0
                : Math.exp(logHazard(family, t - guarantee, Jet.constants(c)).value());
    }

    public double density(double t) {
        double survival = survival(t);
        return survival > 0 ? hazard(t) * survival : 0;
    }

    /** The time by which this share has had the event; infinite if so many never do. */
    public double quantile(double share) {
        return guarantee + functionals().quantile(share).value();
    }

    /**
     * The mean. It is infinite if the tail is too heavy, and NaN if the tail falls too slowly to be integrated.
     */
    public double mean() {
        return guarantee + functionals().moment(1).value();
    }

    public double variance() {
        double second = functionals().moment(2).value();
        return Double.isFinite(second)
                ? second - Math.pow(functionals().moment(1).value(), 2)
                : second;
    }

    /** The standard deviation over the mean. */
    @Internal
    public double coefficientOfVariation() {
        return Math.sqrt(variance()) / mean();
    }

    /** The mean hazard between two times, (H(to) − H(from))/(to − from). */
    @Internal
    public double averageFailureRate(double from, double to) {
        return (cumulativeHazard(to) - cumulativeHazard(from)) / (to - from);
    }

    /** The mean time left at t. */
    public double meanResidualLife(double t) {
        return Math.max(0, guarantee - t) + functionals().residualLife(Math.max(0, t - guarantee));
    }

    /** Where the density is highest; NaN for a family without a formula for it. */
    public double mode() {
        return guarantee + family.mode(c);
    }

    /** Where a lognormal or log-logistic hazard turns to fall; otherwise NaN. */
    public double hazardPeak() {
        return guarantee + family.hazardPeak(c);
    }

    /** A family's log hazard, which at time 0 is its limit. */
    @Internal
    public static Jet logHazard(Family family, double t, Jet[] c) {
        if (t > 0 || family.allowsEventAtZero()) {
            return family.logHazard(t, c);
        }
        double near = family.logHazard(1e-200, c).value();
        double nearer = family.logHazard(1e-300, c).value();
        return c[0].constant(
                Math.abs(nearer - near) < 1e-9
                        ? nearer
                        : nearer > near ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY);
    }

    private Functionals functionals() {
        return new Functionals(family, Jet.constants(c));
    }
}
