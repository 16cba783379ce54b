package dev.riskset.regression;

import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.Stage;

/** The option that chooses how the limits in a regression's table {@code coefficients} are found. */
public interface HasConfMethod<S> extends Stage<S> {
    /** The kinds of limits. */
    enum ConfMethod {
        WALD,
        PROFILE
    }

    Option<ConfMethod> CONF_METHOD = Option.choice(
            "conf-method", ConfMethod.WALD, "the limits in coefficients; the profile likelihood's suit few events");

    /**
     * Sets {@link #CONF_METHOD}: the limits in coefficients; the profile likelihood's suit few events. One of wald,
     * profile. The default is wald.
     */
    default S setConfMethod(String method) {
        return withText(CONF_METHOD, method);
    }

    /**
     * Sets {@link #CONF_METHOD}: the limits in coefficients; the profile likelihood's suit few events. The default is
     * wald.
     */
    default S setConfMethod(ConfMethod method) {
        return with(CONF_METHOD, method);
    }
}
