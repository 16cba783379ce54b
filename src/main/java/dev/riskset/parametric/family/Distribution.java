package dev.riskset.parametric.family;

import dev.riskset.Internal;
import dev.riskset.numeric.ErrorLaw;
import java.util.Arrays;
import java.util.function.Function;

/**
 * The families by name. Equation numbers are Lee and Wang's;
 * S is survival, h the hazard, f the density and η the linear predictor.
 */
public enum Distribution {
    /** S(t) = exp(−λt) (6.1.3). */
    EXPONENTIAL(cuts -> Exponential.LOG_MEAN),
    /** S(t) = exp(−(λt)^γ) (6.2.3). */
    WEIBULL(cuts -> new LocationScale(ErrorLaw.EXTREME_VALUE)),
    /** log T is normal with mean μ and standard deviation σ (6.3.1). */
    LOGNORMAL(cuts -> new LocationScale(ErrorLaw.NORMAL)),
    /** S(t) = 1/(1 + αt^γ) (6.5.2). */
    LOGLOGISTIC(cuts -> new LocationScale(ErrorLaw.LOGISTIC)),
    /** f(t) = λ(λt)^(γ − 1)·exp(−λt)/Γ(γ) (6.4.1). */
    GAMMA(cuts -> new Gamma()),
    /** log T = μ + σz, where z has the density (11.6.1) with δ = q. */
    GENERALIZED_GAMMA(cuts -> new GeneralizedGamma()),
    /** h(t) = exp(λ + γt) (6.6.4). */
    GOMPERTZ(cuts -> new Gompertz(false)),
    /** h(t) = α + exp(λ + γt). */
    GOMPERTZ_MAKEHAM(cuts -> new Gompertz(true)),
    /** h(t) = λ + γt (6.6.1), or 0 where that is negative. */
    LINEAR_EXPONENTIAL(cuts -> new LinearExponential()),
    /** A constant hazard between each two breaks (6.6.7). */
    PIECEWISE_EXPONENTIAL(PiecewiseExponential::new),
    /** log(−log S(t)) is a natural cubic spline in log t: Royston and Parmar (2002). */
    ROYSTON_PARMAR(
            knots -> new RoystonParmar(Arrays.stream(knots).map(Math::log).toArray())),
    /** An exponential whose mean is η (11.8.1). */
    EXPONENTIAL_LINEAR_MEAN(cuts -> Exponential.LINEAR_MEAN),
    /** An exponential whose hazard is η (11.8.6). */
    EXPONENTIAL_LINEAR_HAZARD(cuts -> Exponential.LINEAR_HAZARD),
    /** S(t) = exp(−λ(t − G)) from a guarantee time G on (7.2.26). */
    TWO_PARAMETER_EXPONENTIAL(cuts -> Exponential.LOG_MEAN);

    @SuppressWarnings("ImmutableEnumChecker") // the functions hold no state
    private final Function<double[], Family> maker;

    Distribution(Function<double[], Family> maker) {
        this.maker = maker;
    }

    /** The family. {@code cuts} are the piecewise family's breaks or the spline's knots, as times; the others ignore them. */
    @Internal
    public Family family(double... cuts) {
        return maker.apply(cuts);
    }

    /** Whether this family is the other with some parameters held at given values. */
    @Internal
    public boolean isWithin(Distribution other) {
        return switch (other) {
            case WEIBULL, GAMMA, GOMPERTZ, LINEAR_EXPONENTIAL, PIECEWISE_EXPONENTIAL -> this == EXPONENTIAL;
            case GENERALIZED_GAMMA -> this == EXPONENTIAL || this == WEIBULL || this == LOGNORMAL || this == GAMMA;
            case ROYSTON_PARMAR -> this == EXPONENTIAL || this == WEIBULL;
            case GOMPERTZ_MAKEHAM -> this == GOMPERTZ;
            default -> false;
        };
    }
}
