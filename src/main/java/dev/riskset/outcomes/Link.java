package dev.riskset.outcomes;

import dev.riskset.Internal;
import dev.riskset.numeric.ErrorLaw;
import dev.riskset.numeric.Jet;
import java.util.function.IntToDoubleFunction;

/** A probability as the distribution function of a latent error at the linear predictor (Lee &amp; Wang, 14.2.3). */
public enum Link {
    LOGIT(ErrorLaw.LOGISTIC),
    PROBIT(ErrorLaw.NORMAL),
    CLOGLOG(ErrorLaw.EXTREME_VALUE);

    @Internal
    public final ErrorLaw law;

    Link(ErrorLaw law) {
        this.law = law;
    }

    @Internal
    public double probability(double eta) {
        return -Math.expm1(-hazard(eta));
    }

    /** One less the probability, with its own digits. */
    @Internal
    public double complement(double eta) {
        return Math.exp(-hazard(eta));
    }

    @Internal
    public double predictor(double probability) {
        return law.atCumulativeHazard(-Math.log1p(-probability));
    }

    /** Of one of so many ordered levels, given each cut aₖ + η, with derivatives in its lower and upper end. */
    @Internal
    public Jet logProbability(int level, int levels, IntToDoubleFunction cut) {
        return logBetween(
                level == 0 ? Double.NEGATIVE_INFINITY : cut.applyAsDouble(level - 1),
                level == levels - 1 ? Double.POSITIVE_INFINITY : cut.applyAsDouble(level));
    }

    /** The log probability that the error lies between two ends, either of which may be infinite, with its derivatives in them. */
    @Internal
    public Jet logBetween(double lower, double upper) {
        Jet[] ends = Jet.variables(lower, upper);
        Jet spent = lower == Double.NEGATIVE_INFINITY ? ends[0].constant(0) : law.cumulativeHazard(ends[0]);
        return upper == Double.POSITIVE_INFINITY
                ? spent.negate()
                : law.cumulativeHazard(ends[1]).minus(spent).logOneLessExp().minus(spent);
    }

    private double hazard(double eta) {
        return law.cumulativeHazard(Jet.constants(eta)[0]).value();
    }

    /** What the exponential of a coefficient is. Under the probit link it means nothing, and is left empty. */
    String ratioName() {
        return this == CLOGLOG ? "Hazard ratio" : "Odds ratio";
    }
}
