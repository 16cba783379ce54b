package dev.riskset.parametric.family;

import dev.riskset.Internal;
import dev.riskset.numeric.ErrorLaw;
import java.util.Arrays;
import java.util.function.Function;

/** The families by name. */
public enum Distribution {
    EXPONENTIAL(cuts -> Exponential.LOG_MEAN),
    WEIBULL(cuts -> new LocationScale(ErrorLaw.EXTREME_VALUE)),
    LOGNORMAL(cuts -> new LocationScale(ErrorLaw.NORMAL)),
    LOGLOGISTIC(cuts -> new LocationScale(ErrorLaw.LOGISTIC)),
    GAMMA(cuts -> new Gamma()),
    GENERALIZED_GAMMA(cuts -> new GeneralizedGamma()),
    GOMPERTZ(cuts -> new Gompertz(false)),
    GOMPERTZ_MAKEHAM(cuts -> new Gompertz(true)),
    LINEAR_EXPONENTIAL(cuts -> new LinearExponential()),
    PIECEWISE_EXPONENTIAL(PiecewiseExponential::new),
    ROYSTON_PARMAR(
            knots -> new RoystonParmar(Arrays.stream(knots).map(Math::log).toArray())),
    EXPONENTIAL_LINEAR_MEAN(cuts -> Exponential.LINEAR_MEAN),
    EXPONENTIAL_LINEAR_HAZARD(cuts -> Exponential.LINEAR_HAZARD),
    /** An exponential that begins at a guarantee time. */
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
