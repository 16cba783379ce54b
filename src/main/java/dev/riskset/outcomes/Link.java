package dev.riskset.outcomes;

import dev.riskset.Internal;
import dev.riskset.engine.Words;
import dev.riskset.numeric.ErrorLaw;
import dev.riskset.numeric.Jet;
import dev.riskset.numeric.Tails;
import java.util.function.IntToDoubleFunction;

/**
 * How a probability p = F(η) follows from the linear predictor η: Lee &amp; Wang §14.2.3. F is the distribution
 * function of a latent error.
 */
public enum Link {
    /** p = exp(η)/(1 + exp(η)): Lee &amp; Wang (14.2.26). */
    LOGIT(ErrorLaw.LOGISTIC),
    /** p = Φ(η): Lee &amp; Wang (14.2.28). */
    PROBIT(ErrorLaw.NORMAL),
    /** p = 1 − exp(−exp(η)): Lee &amp; Wang (14.2.30). */
    CLOGLOG(ErrorLaw.EXTREME_VALUE);

    @Internal
    public final ErrorLaw law;

    Link(ErrorLaw law) {
        this.law = law;
    }

    /** F(η). */
    @Internal
    public double probability(double eta) {
        return switch (this) {
            case LOGIT -> 1 / (1 + Math.exp(-eta));
            case PROBIT -> Tails.normalAbove(-eta);
            case CLOGLOG -> -Math.expm1(-Math.exp(eta));
        };
    }

    /** 1 − F(η), computed directly so that it stays accurate where F is near 1. */
    @Internal
    public double complement(double eta) {
        return this == CLOGLOG ? Math.exp(-Math.exp(eta)) : probability(-eta);
    }

    /** F⁻¹(p), the link function itself. */
    @Internal
    public double predictor(double probability) {
        return law.atCumulativeHazard(-Math.log1p(-probability));
    }

    /**
     * The log probability of one of several ordered levels, where {@code cut} gives aₖ + η for each k. Its derivatives
     * are those of {@link #logBetween}.
     */
    @Internal
    public Jet logProbability(int level, int levels, IntToDoubleFunction cut) {
        return logBetween(
                level == 0 ? Double.NEGATIVE_INFINITY : cut.applyAsDouble(level - 1),
                level == levels - 1 ? Double.POSITIVE_INFINITY : cut.applyAsDouble(level));
    }

    /**
     * log(F(upper) − F(lower)), with its derivatives in lower and upper, in that order. Either may be infinite. It is
     * computed as log(1 − exp(H(lower) − H(upper))) − H(lower) from the error's cumulative hazard H,
     * which stays accurate in the tails.
     */
    @Internal
    public Jet logBetween(double lower, double upper) {
        Jet[] ends = Jet.variables(lower, upper);
        Jet hazardBelow = lower == Double.NEGATIVE_INFINITY ? ends[0].constant(0) : law.cumulativeHazard(ends[0]);
        return upper == Double.POSITIVE_INFINITY
                ? hazardBelow.negate()
                : law.cumulativeHazard(ends[1])
                        .minus(hazardBelow)
                        .logOneLessExp()
                        .minus(hazardBelow);
    }

    /** What the exponential of a coefficient is. Under the probit link it means nothing, and is left empty. */
    String ratioName() {
        return this == CLOGLOG ? "Hazard ratio" : "Odds ratio";
    }

    /** What a model with this link reports, at the start of a sentence. */
    String estimates() {
        return this == PROBIT ? "Coefficients" : ratioName() + "s";
    }

    String spelt() {
        return this == CLOGLOG ? "complementary log-log" : Words.label(this);
    }
}
