package dev.riskset.outcomes;

import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.Stage;

/** The option that ties a probability to its linear predictor. */
public interface HasLink<S> extends Stage<S> {
    Option<Link> LINK = Option.choice("link", Link.LOGIT, "the scale on which covariates act");

    default S setLink(String link) {
        return withText(LINK, link);
    }
}
