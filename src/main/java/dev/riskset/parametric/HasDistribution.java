package dev.riskset.parametric;

import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.Stage;
import dev.riskset.parametric.family.Distribution;

/** The option that names a family. */
public interface HasDistribution<S> extends Stage<S> {
    Option<Distribution> DISTRIBUTION =
            Option.choice("distribution", Distribution.WEIBULL, "the family of survival times");

    default S setDistribution(String family) {
        return withText(DISTRIBUTION, family);
    }
}
