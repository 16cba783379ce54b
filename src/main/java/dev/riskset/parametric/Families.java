package dev.riskset.parametric;

import dev.riskset.engine.Words;
import dev.riskset.parametric.family.Distribution;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The sets of families for which an analysis or a table is offered. */
final class Families {
    /** The accelerated failure time families, in the order in which they are ranked by default. */
    static final List<Distribution> ACCELERATED = List.of(
            Distribution.EXPONENTIAL,
            Distribution.WEIBULL,
            Distribution.LOGNORMAL,
            Distribution.LOGLOGISTIC,
            Distribution.GAMMA,
            Distribution.GENERALIZED_GAMMA);

    /** Those whose parameters can be compared between groups. */
    static final Set<Distribution> COMPARABLE = Stream.concat(ACCELERATED.stream(), Stream.of(Distribution.GOMPERTZ))
            .collect(Collectors.toUnmodifiableSet());

    /** Those that are a straight line on a probability or hazard plot. */
    static final Set<Distribution> PLOTTED =
            Set.of(Distribution.EXPONENTIAL, Distribution.WEIBULL, Distribution.LOGNORMAL, Distribution.LOGLOGISTIC);

    /** Those with a regular likelihood for which the textbook gives further estimators of a simple sample. */
    static final Set<Distribution> WITH_OTHER_ESTIMATORS =
            Set.of(Distribution.EXPONENTIAL, Distribution.LOGNORMAL, Distribution.GAMMA);

    private Families() {}

    /** A family's name within a sentence. */
    static String spelt(Distribution family) {
        return switch (family) {
            case WEIBULL -> "Weibull";
            case LOGLOGISTIC -> "log-logistic";
            case GOMPERTZ -> "Gompertz";
            case GOMPERTZ_MAKEHAM -> "Gompertz-Makeham";
            case ROYSTON_PARMAR -> "Royston-Parmar spline";
            case EXPONENTIAL_LINEAR_MEAN -> "exponential (linear mean)";
            case EXPONENTIAL_LINEAR_HAZARD -> "exponential (linear hazard)";
            case TWO_PARAMETER_EXPONENTIAL -> "two-parameter exponential";
            default -> Words.label(family).replace('-', ' ');
        };
    }
}
