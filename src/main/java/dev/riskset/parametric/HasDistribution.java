package dev.riskset.parametric;

import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.Stage;
import dev.riskset.parametric.family.Distribution;

/** The option that names a family. */
public interface HasDistribution<S> extends Stage<S> {
    Option<Distribution> DISTRIBUTION =
            Option.choice("distribution", Distribution.WEIBULL, "the family of survival times");

    /**
     * Sets {@link #DISTRIBUTION}: the family of survival times. One of exponential, weibull, lognormal, loglogistic,
     * gamma, generalized-gamma, gompertz, gompertz-makeham, linear-exponential, piecewise-exponential, royston-parmar,
     * exponential-linear-mean, exponential-linear-hazard, two-parameter-exponential. The default is weibull.
     */
    default S setDistribution(String family) {
        return withText(DISTRIBUTION, family);
    }

    /** Sets {@link #DISTRIBUTION}: the family of survival times. The default is weibull. */
    default S setDistribution(Distribution family) {
        return with(DISTRIBUTION, family);
    }
}
