package dev.riskset.parametric;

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
}
