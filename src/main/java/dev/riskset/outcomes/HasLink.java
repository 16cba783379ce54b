package dev.riskset.outcomes;

import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.Stage;

/** The option that ties a probability to its linear predictor. */
public interface HasLink<S> extends Stage<S> {
    Option<Link> LINK = Option.choice("link", Link.LOGIT, "the scale on which covariates act");

    /** Sets {@link #LINK}: the scale on which covariates act. One of logit, probit, cloglog. The default is logit. */
    default S setLink(String link) {
        return withText(LINK, link);
    }

    /** Sets {@link #LINK}: the scale on which covariates act. The default is logit. */
    default S setLink(Link link) {
        return with(LINK, link);
    }
}
